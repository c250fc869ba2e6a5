# Types each line after `weft` and a Tab into a real shell that has sourced ./script, and prints the words that weft then gets.
# usage: zsh press-tab.zsh SHELL PROGRAM LINE...
zmodload zsh/zpty
shell=$1
mkdir bin fish fish/generated_completions  # Without the last, fish would begin to read all the man pages.
print -r '#!/bin/sh
[ "$1" != __complete ] || exec "$WEFT" "$@"
echo "$*" >>typed
echo FINISHED' >bin/weft
chmod +x bin/weft
export WEFT=$2 PATH=$PWD/bin:$PATH TERM=xterm
shift 2

case $shell in
    bash) zpty terminal bash --norc ;;
    zsh) zpty terminal zsh -f && zpty -w terminal 'autoload compinit; compinit -u -D' ;;
    fish) zpty terminal fish ;;
esac
zpty -w terminal 'source ./script; weft ready'
zpty -r terminal screen '*FINISHED*'
for line in "$@"; do
    zpty -w terminal "weft $line"$'\t'
    zpty -r terminal screen '*FINISHED*'
done
zpty -d terminal
tail -n +2 typed
