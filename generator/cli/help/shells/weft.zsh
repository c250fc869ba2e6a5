#compdef weft
# Completion for weft. The program itself says what can follow, so this file suits every release.
_weft() {
    local -a candidates=(${(f)"$(${(Q)~words[1]} __complete "${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
    if (( $#candidates )); then
        candidates=("${(@)${(@)candidates%$'\t'}/$'\t'/:}")
        _describe weft candidates
    else
        compset -P '--*='
        _files
    fi
}

# Either autoloaded from fpath, or sourced.
if [[ $funcstack[1] == _weft ]]; then _weft "$@"; else compdef _weft weft; fi
