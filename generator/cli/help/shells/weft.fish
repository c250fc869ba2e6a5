# Completion for weft. The program itself says what can follow, so this file suits every release.
function __weft_candidates
    set -l words (commandline --tokenize --current-process --cut-at-cursor)
    set -l word (commandline --current-token --cut-at-cursor)
    set -l program (string replace --regex '^~' $HOME -- $words[1])
    $program __complete $words[2..] "$word" 2>/dev/null | string match --entire --regex .
end

complete --command weft --condition '__weft_candidates >/dev/null' --no-files --arguments '(__weft_candidates)'
