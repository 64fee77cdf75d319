# For plugin managers: a clone of this repository is the plugin, with no build.
#
# It is parsed under the user's options and aliases, so every word is quoted.
'builtin' 'source' "${${(%):-%x}:A:h}/zsh/lookup.plugin.zsh"
