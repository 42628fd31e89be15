#compdef leddispctl leddispd
# Zsh completion for leddispctl and leddispd. All words come from the programs themselves.

local command usage word line i operands=0 previous=$words[CURRENT-1]
local -a ask=(${~words[1]}) offers expl

if [[ $PREFIX = --*=* ]]; then
	previous=${PREFIX%%=*}
	compset -P 1 '*='
fi

if [[ $service = leddispd ]]; then
	if [[ $previous = --example ]]; then
		offers=(${(f)"$($ask --list-panels | sed -nE '/^$/q; s/^([^ ]+) +/\1:/p')"})
		_describe panel offers
	elif [[ $PREFIX = -* ]]; then
		offers=($($ask --help | sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p'))
		_wanted options expl option compadd -a offers
	else
		_files
	fi
	return
fi

for ((i = 2; i < CURRENT; i++)); do
	word=${(Q)words[i]}
	if [[ $word = --socket=* ]]; then
		ask+=($word)
	elif [[ $word = (-s|--socket) ]]; then
		ask+=(-s ${~words[++i]})
	elif [[ $word = (-d|--display) || $usage = *"[$word "* ]]; then
		((i++))
	elif [[ $word != -* && -n $command ]]; then
		((operands++))
	elif [[ $word != -* ]]; then
		command=$word
		usage=$($ask help $command 2>/dev/null | head -n1)
	fi
done

if [[ $previous = (-d|--display) ]]; then
	offers=(${(f)"$($ask list 2>/dev/null | sed -E 's/^ *([^ ]+) +/\1:/')"})
	_describe 'display or field' offers
elif [[ $previous = --color ]]; then
	_wanted values expl when compadd always never auto
elif [[ $previous = (-s|--socket) || ($usage = *FILE* && $PREFIX != -*) ]]; then
	_files
elif ((i > CURRENT)); then
	_message value
elif [[ $PREFIX = -* ]]; then
	[[ -n $command ]] || usage='--display --version'
	offers=(--socket --help $(grep -oE -- '--[a-z]+' <<<${usage/\[-d /--display }))
	_wanted options expl option compadd -a offers
elif ((operands == 0)) && [[ $command = (|help) ]]; then
	# A command's summary starts in column 41.
	for line in ${(f)"$($ask help | awk '/^Everyday/, /^Options/ {if (/^ /) print}')"}; do
		offers+=("${${=line}[1]}:${line[41,-1]}")
	done
	_describe command offers
else
	if ((operands == 0)) && [[ $command = lamp ]]; then
		offers=($($ask list 2>/dev/null | sed -n 's/.*: //p' | tr , ' '))
	elif ((operands == 0)); then
		offers=($(grep -oE '[[:alnum:]-]+(\|[a-z]+)+' <<<$usage | tr '|' '\n' | grep '^[a-z]'))
	fi
	_wanted values expl value compadd -a offers || _message -r "$usage"
fi
