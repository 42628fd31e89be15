# Bash completion for leddispctl and leddispd. All words come from the programs themselves.
# shellcheck shell=bash

_leddisp_offer() {
	local word
	for word in $1; do
		[[ $word = "$current"* ]] && COMPREPLY+=("$word")
	done
}

# Sets `current` and `previous`. Bash splits --option=value into three words.
_leddisp_words() {
	current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	[[ $current = = ]] && current=
	[[ $previous = = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
	COMPREPLY=()
}

_leddispctl() {
	local current previous command='' usage='' operands=0 i ask=("${1/#\~/$HOME}")
	_leddisp_words

	for ((i = 1; i < COMP_CWORD; i++)); do
		local word=${COMP_WORDS[i]}
		if [[ $word =~ ^(-s|--socket|-d|--display)$ || $usage = *"[$word "* ]]; then
			[[ ${COMP_WORDS[++i]} = = ]] && ((i++))
			[[ $word =~ ^(-s|--socket)$ ]] && ask+=(-s "${COMP_WORDS[i]/#\~/$HOME}")
		elif [[ $word != -* && $command ]]; then
			((operands++))
		elif [[ $word != -* ]]; then
			command=$word
			usage=$("${ask[@]}" help "$command" 2>/dev/null | head -n1)
		fi
	done

	if [[ $previous =~ ^(-d|--display)$ ]]; then
		_leddisp_offer "$("${ask[@]}" list 2>/dev/null | awk '{print $1}')"
	elif [[ $previous = --color ]]; then
		_leddisp_offer "always never auto"
	elif [[ $previous =~ ^(-s|--socket)$ || ($usage = *FILE* && $current != -*) ]]; then
		compopt -o default
	elif ((i > COMP_CWORD)); then
		return # the value of some other option
	elif [[ $current = -* ]]; then
		[[ $command ]] || usage='--display --version'
		_leddisp_offer "--socket --help $(grep -oE -- '--[a-z]+' <<<"${usage/\[-d /--display }")"
	elif ((operands > 0)); then
		return
	elif [[ ! $command || $command = help ]]; then
		_leddisp_offer "$("${ask[@]}" help | awk '/^Everyday/, /^Options/ {if (/^ /) print $1}')"
	elif [[ $command = lamp ]]; then
		_leddisp_offer "$("${ask[@]}" list 2>/dev/null | sed -n 's/.*: //p' | tr , ' ')"
	else
		_leddisp_offer "$(grep -oE '[[:alnum:]-]+(\|[a-z]+)+' <<<"$usage" | tr '|' '\n' | grep '^[a-z]')"
	fi
	return 0
}

_leddispd() {
	local current previous program=${1/#\~/$HOME}
	_leddisp_words

	if [[ $previous = --example ]]; then
		_leddisp_offer "$("$program" --list-panels | awk '!NF {exit} /^[^ ]/ {print $1}')"
	elif [[ $current = -* ]]; then
		_leddisp_offer "$("$program" --help | sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p')"
	else
		compopt -o default
	fi
	return 0
}

complete -F _leddispctl leddispctl
complete -F _leddispd leddispd
