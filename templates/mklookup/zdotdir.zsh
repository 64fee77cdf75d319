# The last line is the answer, whatever .zshenv has printed.
print -rl -- '' "$ZDOTDIR"
