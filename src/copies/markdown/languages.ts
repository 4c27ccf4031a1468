import { wordSet } from "../../common/words";

/**
 * Languages that are only highlighted. Any other name may make Obsidian or a plugin run or draw the
 * block, as `query`, `mermaid`, `dataviewjs` and `tasks` do.
 */
const LANGUAGES = wordSet(`
	ada apache asm awk bash bat batch c clojure cmake cobol coffeescript console cpp crystal cs csharp
	css cuda dart diff docker dockerfile elixir elm erlang fish fortran fsharp glsl go gradle graphql
	groovy haskell hcl html http ini java javascript js json json5 jsonc jsx julia kotlin latex less
	lisp lua make makefile markdown matlab md nginx nim nix objc objectivec ocaml pascal perl php
	powershell prolog properties protobuf py python r racket rb rs ruby rust sass scala scheme scss
	sh shell solidity sql svelte swift tcl terraform tex toml ts tsx typescript vb verilog vhdl vim
	vue wasm xml yaml yml zig zsh`);

const ALIASES = new Map([
	["c++", "cpp"],
	["c#", "csharp"],
	["f#", "fsharp"],
	["golang", "go"],
	["pycon", "python"],
	["python3", "python"],
	["shellscript", "shell"],
]);

export function knownLanguage(name: string): string | undefined {
	const lowered = name.toLowerCase();
	return LANGUAGES.has(lowered) ? lowered : ALIASES.get(lowered);
}
