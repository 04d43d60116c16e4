// The scripts hold nothing of the program but its name, quoted. They never evaluate what is typed or what is offered.
import type { Run } from "../../model/run.js";
import { programName } from "../../read/config-files.js";
import { ASKING } from "../../read/occurrence.js";
import { builtinName } from "../help/terms.js";

/** The parts that differ by program, each ready for the shell. */
interface Names {
  readonly program: string;
  readonly func: string;
  /** The option and its value that ask for candidates. */
  readonly ask: string;
}

const bash = ({ program, func, ask }: Names) => `${func}() {
  local command=\${1:-\${COMP_WORDS[0]}} word=\${2-\${COMP_WORDS[COMP_CWORD]}} paths lead line
  [[ $command == "~/"* ]] && command=$HOME/\${command:2}
  COMPREPLY=()
  {
    IFS= read -r paths
    IFS= read -r lead
    while IFS= read -r line; do COMPREPLY+=("$line"); done
  } < <("$command" ${ask} bash "\${COMP_LINE:0:COMP_POINT}" "$word" 2>/dev/null </dev/null)
  if [[ $paths == file && -z $lead ]]; then
    compopt -o default 2>/dev/null
  elif [[ $paths == directory && -z $lead ]]; then
    compopt -o dirnames 2>/dev/null
  elif [[ $paths != words && \${COMPREPLY[0]-} == */ ]]; then
    compopt -o nospace 2>/dev/null
  fi
  return 0
}
complete -F ${func} -- ${program}
`;

const zsh = (
  { program, func, ask }: Names,
  name: string,
) => `${/^[\w.+-]+$/.test(name) ? `#compdef ${name}\n` : ""}${func}() {
  local command=\${(Q)words[1]} typed=$PREFIX found=1
  local -a reply offers
  [[ $command == "~/"* ]] && command=$HOME/\${command:2}
  if [[ $compstate[quote] == '"' ]]; then
    typed=\${(Q)\${:-\\"$typed\\"}}
  elif [[ $compstate[quote] != "'" ]]; then
    typed=\${(Q)typed}
  fi
  reply=("\${(@f)$("$command" ${ask} zsh "\${(@Q)words[2,CURRENT-1]}" "$typed" 2>/dev/null </dev/null)}")
  offers=("\${(@)reply[3,-1]}")
  (( $#offers )) && _describe -t values value offers && found=0
  if [[ $reply[1] == (file|directory) ]]; then
    [[ -n $reply[2] ]] && compset -P "\${(b)reply[2]}"
    if [[ $reply[1] == file ]]; then _files && found=0; else _path_files -/ && found=0; fi
  fi
  return found
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  ${func} "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef ${func} ${program}
fi
`;

const fish = ({ program, func, ask }: Names) => `function ${func}
    set -l words (commandline -opc)
    set -l token (commandline -ct)
    set -l typed (string unescape -- "$token")
    set -l program (string replace -r -- '^~/' "$HOME/" $words[1])
    set -e words[1]
    type -q -- $program; or return
    set -l reply ($program ${ask} fish $words "$typed" 2>/dev/null </dev/null)
    string join -- \\n $reply[3..-1]
    contains -- "$reply[1]" file directory; or return
    # fish offers paths for a command that it does not know.
    set -l rest (string sub -s (math (string length -- "$reply[2]") + 1) -- "$typed")
    set -l quoted (string escape -n -- "$rest" | string replace -r -- '^\\\\\\\\~' '~')
    test -n "$rest"; or set quoted ''
    for path in (complete -C "${func}_paths $quoted")
        if test $reply[1] = file; or string match -qr -- '/(\\t.*)?$' $path
            printf '%s%s\\n' "$reply[2]" $path
        end
    end
end
complete -c ${program} -e
complete -c ${program} -f -a '(${func})'
`;

export function completionScript(run: Run, shell: string): string {
  const name = programName(run);
  const quote = (word: string) =>
    /^[\w.+/-]+$/.test(word)
      ? word
      : `'${shell === "fish" ? word.replace(/['\\]/g, "\\$&") : word.replaceAll("'", "'\\''")}'`;
  // The script asks before any subcommand is named, so the option goes by the name that it has at the root.
  const option =
    builtinName({ ...run, levels: run.levels.slice(0, 1), handler: undefined }, "completion") ?? "--completion";
  const func = `_clibind_${name.replace(/[^A-Za-z\d]/g, (char) => `_${char.charCodeAt(0).toString(16)}_`)}`;
  const names = { program: quote(name), func, ask: `${quote(option)} ${ASKING}` };
  return shell === "bash" ? bash(names) : shell === "zsh" ? zsh(names, name) : fish(names);
}
