// The scripts hold nothing of the program but its names, quoted. They never evaluate what is typed or what is offered.

import { programName, startedAs } from "../../host/process.js";
import { COMPLETION_QUERY } from "../../model/declared/builtins.js";
import type { RunState } from "../../model/run/results.js";
import { rootOf, routeUpTo } from "../../model/run/route.js";
import { escaped } from "../escape.js";
import { builtinName } from "../help/terms.js";
import type { RuntimeServices } from "../runtime-services.js";
import { quotingOf } from "./quoting.js";

/** The parts that differ by program, each ready for the shell. */
interface ScriptNames {
  /** The name that the script was asked for under, and then the declared one if that differs. */
  readonly programs: readonly string[];
  readonly func: string;
  /** The option and value with which the script asks the program for candidates. */
  readonly ask: string;
}

// An alias is expanded as text, and only if it starts with the program: anything else in it must not run at Tab.
const bash = ({ programs, func, ask }: ScriptNames) => `${func}() {
  local command=\${1:-\${COMP_WORDS[0]}} word=\${2-\${COMP_WORDS[COMP_CWORD]}} text=\${COMP_LINE:0:COMP_POINT}
  local paths lead line age=new meaning name
  if meaning=$(alias -- "$command" 2>/dev/null); then
    meaning=\${meaning#*=\\'}
    meaning=\${meaning%\\'}
    name=\${meaning%% *}
    case \${name##*/} in
      ${programs.join("|")}) text=$meaning\${text#*"$command"}; command=$name ;;
      *) command=${programs[0]} ;;
    esac
  fi
  [[ $command == "~/"* ]] && command=$HOME/\${command:2}
  type -t -- "$command" >/dev/null || command=${programs[0]}
  type -t compopt >/dev/null || age=old
  COMPREPLY=()
  {
    IFS= read -r paths
    IFS= read -r lead
    while IFS= read -r line; do COMPREPLY[\${#COMPREPLY[@]}]=$line; done
  } < <("$command" ${ask} bash "$text" "$word" $age 2>/dev/null </dev/null)
  [[ $age == old ]] && return 0
  if [[ $paths == file && -z $lead ]]; then
    compopt -o default 2>/dev/null
  elif [[ $paths == directory && -z $lead ]]; then
    compopt -o dirnames 2>/dev/null
  fi
  [[ \${COMPREPLY[0]-} == *[/=] ]] && compopt -o nospace 2>/dev/null
  return 0
}
if type -t compopt >/dev/null; then
  complete -F ${func} -- ${programs.join(" ")}
else
  complete -o nospace -F ${func} -- ${programs.join(" ")}
fi
`;

// Installed on fpath, the whole file is the body of the function that zsh calls, at every Tab.
const zsh = ({
  programs,
  func,
  ask,
}: ScriptNames) => `${programs.every((name) => /^[\w.+-]+$/.test(name)) ? `#compdef ${programs.join(" ")}\n` : ""}${func}() {
  local command=\${(Q)words[1]} typed=$PREFIX found=1 offer
  local -a reply offers open
  [[ $command == "~/"* ]] && command=$HOME/\${command:2}
  [[ $command == */* ]] || (( $+commands[$command] || $+functions[$command] )) || command=${programs[0]}
  if [[ $compstate[quote] == '"' ]]; then
    typed=\${(Q)\${:-\\"$typed\\"}}
  elif [[ $compstate[quote] != "'" ]]; then
    typed=\${(Q)typed}
  fi
  reply=("\${(@f)$("$command" ${ask} zsh "\${(@Q)words[2,CURRENT-1]}" "$typed" 2>/dev/null </dev/null)}")
  for offer in "\${(@)reply[3,-1]}"; do
    if [[ \${\${offer//\\\\?/x}%%:*} == *[/=] ]]; then open+=("$offer"); else offers+=("$offer"); fi
  done
  (( $#offers )) && _describe -t values value offers && found=0
  (( $#open )) && _describe -t values value open -S '' && found=0
  if [[ $reply[1] == (file|directory) ]]; then
    [[ -n $reply[2] ]] && compset -P "\${(b)reply[2]}"
    if [[ $reply[1] == file ]]; then _files && found=0; else _path_files -/ && found=0; fi
  fi
  return found
}
if (( $+compstate )); then
  ${func} "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef ${func} ${programs.join(" ")}
fi
`;

// `commandline -o` drops a redirection's operator but keeps its target, so the line is cut up with `read` instead.
const fish = ({ programs, func, ask }: ScriptNames) => `function ${func}
    set -l token (commandline -ct)
    set -l typed (string unescape -- "$token")
    set -l text (commandline -pc | string collect)
    printf %s $text | read -lzat tokens
    test -n "$token"; and set -e tokens[-1]
    set -l words
    set -l skip
    for word in $tokens
        if set -q skip[1]
            set skip
        else if string match -qr -- '^([0-9]*|&)(>>?|<)[&?]?$' $word
            set skip yes
        else
            set -a words $word
        end
    end
    while string match -qr -- '^\\w+=' "$words[1]"
        set -e words[1]
    end
    set -l program (string replace -r -- '^~/' "$HOME/" $words[1])
    set -e words[1]
    type -q -- $program; or set program ${programs[0]}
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
${programs.map((program) => `complete -c ${program} -e\ncomplete -c ${program} -f -a '(${func})'\n`).join("")}`;

// The `extern` declares no parameter, so that Nushell passes the words as it does to any program. It would evaluate
// declared ones, and pass 007 as 7, unless they had a type that older versions lack. It refuses some names.
const nushell = ({ programs, func, ask }: ScriptNames) => `def ${func} [spans: list<string>] {
  let reply = try { ^${programs[0]} ${ask} nushell ...($spans | skip 1) | complete | get stdout } catch { "" }
  $reply | lines | skip 2 | each {|line|
    let parts = $line | split row "\\t"
    { value: $parts.0, description: $parts.1? }
  }
}
${programs
  .filter((program) => !/[([#^%]/.test(program))
  .map((program) => `@complete ${func}\nextern ${program} []\n`)
  .join("")}`;

// Given no candidate, PowerShell offers files. Where none is wanted, it gets the word back as it is.
// The block would inherit the user's strict mode, so it turns that off for itself.
// A closing quote ends a word, so `'my dir/'in` is two. To avoid that, a quoted folder is a `ProviderContainer`, for which
// the line editor leaves the cursor inside the quotes. It expects such a folder to end in the system's separator.
// Tab joins `'my dir'/in` into one word. In other words that touch, it replaces only the last, so nothing can be offered.
const powershell = ({
  programs,
  ask,
}: ScriptNames) => `Register-ArgumentCompleter -Native -CommandName ${programs} -ScriptBlock {
  param($replaced, $command, $cursor)
  Set-StrictMode -Off
  $extents = @($command.CommandElements | Select-Object -Skip 1 | ForEach-Object Extent)
  $typed = $extents | Where-Object { $_.StartOffset -le $cursor -and $_.EndOffset -ge $cursor } | Select-Object -Last 1
  $word = "$($typed.Text)"
  $before = @($extents | Where-Object { $_.EndOffset -lt $cursor })
  if ($typed -and $before -and $before[-1].EndOffset -eq $typed.StartOffset) {
    if ($word -notmatch '^[/\\\\]') { return [System.Management.Automation.CompletionResult]::new($word) }
    $word = $replaced
    $before = @($before | Select-Object -SkipLast 1)
  }
  $encoded = @($before | ForEach-Object Text) + $word + "$replaced" | ForEach-Object { '=' + [uri]::EscapeDataString($_) }
  $code = $global:LASTEXITCODE
  $reply = try { & $command.GetCommandName() ${ask} powershell @encoded 2>$null } catch { }
  $global:LASTEXITCODE = $code
  $offers = @($reply | Select-Object -Skip 2 | ForEach-Object {
    $text, $label, $tip = $_.Split("\`t") | ForEach-Object { [uri]::UnescapeDataString($_) }
    $kind = 'ParameterValue'
    if ($reply[0] -ne 'words' -and $text.EndsWith("/'")) {
      $kind = 'ProviderContainer'
      $text = $text.Substring(0, $text.Length - 2) + [IO.Path]::DirectorySeparatorChar + "'"
    }
    [System.Management.Automation.CompletionResult]::new($text, $label, $kind, $tip)
  })
  if ($offers -or -not $reply -or $reply[0] -ne 'words') { return $offers }
  $same = if ($word.EndsWith($replaced)) { $replaced } else { $word }
  [System.Management.Automation.CompletionResult]::new($(if ($same) { $same } else { ' ' }))
}
`;

/** The output of `--completion <shell>`. */
export function completionScript(run: RunState, runtime: RuntimeServices, shell: string): string {
  const name = programName(run);
  const quoting = quotingOf(shell);
  const quote = (word: string) => {
    if (quoting) return quoting.literal(word);
    const inner = shell === "fish" ? word.replace(/['\\]/g, "\\$&") : word.replaceAll("'", "'\\''");
    return /^[\w.+/-]+$/.test(word) ? word : `'${inner}'`;
  };
  // A second bin name counts, but not the name of a script that was started through node.
  const started = startedAs(run.host);
  const programs =
    started !== name && runtime.programs().startsThisProgram(run.host, started) ? [started, name] : [name];
  // The script asks before any subcommand is named, so the option goes by the name that it has at the root.
  const option =
    builtinName({ ...run, route: routeUpTo(run.route, rootOf(run.route)) }, "completion") ?? "--completion";
  const func = `_clibind_${name.replace(/[^A-Za-z\d]/g, (char) => `_${char.charCodeAt(0).toString(16)}_`)}`;
  const write = { bash, zsh, nushell, powershell }[shell] ?? fish;
  return write({
    programs: programs.map((program) => quote(escaped(program, "pipe"))),
    func,
    ask: `${quote(option)} ${COMPLETION_QUERY}`,
  });
}
