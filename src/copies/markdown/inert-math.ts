import { wordSet } from "../../common/words";
import { oneLine } from "./inert-text";

/**
 * The commands that only draw. Others can link, load, set styles or redefine commands for the whole
 * vault, as `\href`, `\require`, `\style` and `\def` do.
 */
const COMMANDS = wordSet(`
	alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau
	upsilon phi chi psi omega varepsilon vartheta varkappa varpi varrho varsigma varphi Gamma Delta
	Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega aleph beth ell hbar imath jmath wp Re Im partial
	nabla infty emptyset varnothing forall exists nexists neg lnot top bot angle triangle square Box
	blacksquare prime dagger ddagger checkmark backslash dots ldots cdots vdots ddots dotsb dotsc
	frac dfrac tfrac cfrac binom dbinom tbinom over atop choose sqrt sum prod coprod int iint iiint
	oint bigcup bigcap bigvee bigwedge bigoplus bigotimes bigodot bigsqcup limits nolimits
	arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim liminf
	limsup ln log max min Pr sec sin sinh sup tan tanh mod bmod pmod operatorname
	pm mp times div cdot ast star circ bullet oplus ominus otimes oslash odot cap cup sqcap sqcup
	uplus vee wedge lor land setminus smallsetminus diamond wr ltimes rtimes
	lt gt le leq ge geq leqslant geqslant ne neq nleq ngeq ll gg lesssim gtrsim equiv sim simeq approx
	cong asymp doteq propto prec succ preceq succeq subset supset subseteq supseteq subsetneq
	supsetneq sqsubseteq in ni notin not mid nmid parallel perp models vdash dashv vDash triangleq
	triangleleft triangleright therefore because colon
	to gets mapsto longmapsto implies impliedby iff leftarrow rightarrow leftrightarrow Leftarrow
	Rightarrow Leftrightarrow longleftarrow longrightarrow longleftrightarrow Longleftarrow
	Longrightarrow Longleftrightarrow uparrow downarrow Uparrow Downarrow nearrow searrow
	hookrightarrow twoheadrightarrow rightleftharpoons xrightarrow xleftarrow
	left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr langle rangle
	lceil rceil lfloor rfloor lbrace rbrace lbrack rbrack vert Vert lvert rvert lVert rVert
	hat widehat tilde widetilde bar vec dot ddot acute grave breve check overline underline overbrace
	underbrace overrightarrow overleftarrow overset underset stackrel substack boxed cancel
	text textrm textbf textit texttt textsf mbox mathrm mathbf mathit mathsf mathtt mathbb mathcal
	mathscr mathfrak boldsymbol pmb rm bf it cal mathop mathbin mathrel mathord displaystyle textstyle
	scriptstyle scriptscriptstyle small large quad qquad enspace hspace phantom vphantom hphantom
	begin end hline cr tag notag nonumber`);

/** Characters that Markdown would act on in a reader that shows no math. */
const UNSAFE = /[`$#%]|:\/\/|www\./i;

/**
 * A formula on one line, spaced so that it is as harmless when read as Markdown. One that cannot be
 * made so gives nothing, and is shown as code.
 */
export function inertTex(formula: string, isInTable = false): string | undefined {
	let tex = oneLine(formula)
		.replace(/\\(?:label\{[\w: -]*\}|color\{\w+\}|textcolor\{\w+\})/g, " ")
		.trim();
	if (isInTable) {
		tex = tex.replace(/\\?\|/g, (bar) => (bar === "|" ? "\\vert " : "\\Vert ")).trim();
	}
	const commands = [...tex.matchAll(/\\([a-z]+|.|$)/gi)].map(([, name = ""]) => name);
	const isKnown = (name: string): boolean => COMMANDS.has(name) || /^[^a-z()[\]]$/i.test(name);
	if (tex === "" || !commands.every(isKnown) || UNSAFE.test(tex.replaceAll("\\%", ""))) {
		return undefined;
	}
	return tex
		.replace(/ \^/g, "{}^")
		.replace(/<(?! )|\[(?=[[^!])|\](?=[([])|!(?=\[)|=(?==)|:(?=:)|\{(?=\{)|~(?=~)/g, "$& ");
}
