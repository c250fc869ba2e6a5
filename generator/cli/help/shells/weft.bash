# shellcheck shell=bash
# Completion for weft. The program itself says what can follow, so this file suits every release.
_weft() {
    local word words=()
    # Bash cuts --flag=value into three words.
    for word in "${COMP_WORDS[@]:1:COMP_CWORD}"; do
        [[ $word == = ]] || words+=("$word")
    done
    [[ ${COMP_WORDS[COMP_CWORD]} != = ]] || words+=("")
    mapfile -t COMPREPLY < <("${1/#\~/$HOME}" __complete "${words[@]}" 2>/dev/null | cut -f 1)
}
complete -o default -F _weft weft
