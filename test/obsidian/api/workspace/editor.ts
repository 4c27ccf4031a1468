import {
	type ChangeSet,
	Compartment,
	EditorSelection,
	EditorState,
	type Extension,
	StateField,
	type Transaction,
} from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { EditorPosition, EditorRange, EditorTransaction } from "obsidian";

export const editorInfoField = StateField.define<unknown>({
	create: () => null,
	update: (it) => it,
});
export const editorLivePreviewField = StateField.define({ create: () => true, update: (it) => it });

/** Live preview drops the part of a transaction that falls within the properties. */
const propertiesFilter = EditorState.changeFilter.of((transaction) => {
	if (transaction.isUserEvent("set")) return true;
	const properties = /^---\n[^]*?\n---/.exec(transaction.startState.sliceDoc(0, 10_000));
	return properties ? [0, properties[0].length] : true;
});

/** Obsidian's `Editor` over a real CodeMirror view. */
export class Editor {
	readonly cm: EditorView;
	/** How often an edit has scrolled the cursor into view. Not in the app's API. */
	scrollsToCursor = 0;
	#pluginExtensions = new Compartment();
	#undoSteps: { changes: ChangeSet; selection: EditorSelection }[] = [];

	constructor(
		parent: HTMLElement,
		private info: unknown,
		private onChange: (transaction: Transaction) => void,
	) {
		this.cm = new EditorView({
			parent,
			dispatchTransactions: (transactions, view) => {
				view.update(transactions);
				for (const transaction of transactions) this.#record(transaction);
			},
		});
	}

	/** Starts afresh with another note. */
	reset(text: string, extensions: Extension[]) {
		this.#undoSteps = [];
		const state = EditorState.create({
			doc: text,
			extensions: [
				editorInfoField.init(() => this.info),
				editorLivePreviewField,
				propertiesFilter,
				EditorView.lineWrapping,
				keymap.of([
					{ key: "Mod-z", run: () => (this.undo(), true) },
					{ key: "Enter", run: () => (this.replaceSelection("\n", "input"), true) },
				]),
				this.#pluginExtensions.of([...extensions]),
			],
		});
		this.cm.setState(state);
	}

	setExtensions(extensions: Extension[]) {
		this.cm.dispatch({ effects: this.#pluginExtensions.reconfigure([...extensions]) });
	}

	getValue = () => this.cm.state.doc.toString();
	getLine = (line: number) => this.cm.state.doc.line(line + 1).text;
	lineCount = () => this.cm.state.doc.lines;
	lastLine = () => this.lineCount() - 1;
	getSelection = () => this.getRange(this.getCursor("from"), this.getCursor("to"));
	somethingSelected = () => !this.cm.state.selection.main.empty;
	focus = () => this.cm.focus();
	blur = () => this.cm.contentDOM.blur();
	hasFocus = () => document.activeElement === this.cm.contentDOM;

	posToOffset({ line, ch }: EditorPosition) {
		const { doc } = this.cm.state;
		if (line >= doc.lines) return doc.length;
		const { from, to } = doc.line(Math.max(0, line) + 1);
		return Math.min(from + ch, to);
	}

	offsetToPos(offset: number) {
		const line = this.cm.state.doc.lineAt(offset);
		return { line: line.number - 1, ch: offset - line.from };
	}

	getRange(from: EditorPosition, to: EditorPosition) {
		return this.cm.state.sliceDoc(this.posToOffset(from), this.posToOffset(to));
	}

	getCursor(side: "from" | "to" | "head" | "anchor" = "head") {
		return this.offsetToPos(this.cm.state.selection.main[side]);
	}

	listSelections() {
		return [{ anchor: this.getCursor("anchor"), head: this.getCursor("head") }];
	}

	setCursor(position: EditorPosition | number, ch = 0) {
		this.setSelection(typeof position === "number" ? { line: position, ch } : position);
	}

	setSelection(anchor: EditorPosition, head = anchor) {
		const selection = EditorSelection.single(this.posToOffset(anchor), this.posToOffset(head));
		this.cm.dispatch({ selection });
	}

	scrollIntoView({ from }: EditorRange) {
		this.cm.dispatch({ effects: EditorView.scrollIntoView(this.posToOffset(from)) });
	}

	getScrollInfo() {
		return { top: this.cm.scrollDOM.scrollTop, left: this.cm.scrollDOM.scrollLeft };
	}

	scrollTo(left: number, top: number) {
		Object.assign(this.cm.scrollDOM, { scrollLeft: left, scrollTop: top });
	}

	setValue(text: string) {
		this.cm.dispatch({ changes: { from: 0, to: this.cm.state.doc.length, insert: text } });
	}

	replaceSelection(text: string, userEvent?: string) {
		this.cm.dispatch(this.cm.state.replaceSelection(text), { userEvent });
	}

	replaceRange(text: string, from: EditorPosition, to?: EditorPosition, origin?: string) {
		this.transaction({ changes: [{ text, from, to }] }, origin);
	}

	/** Changes refer to the text before, and the selection to the text after. */
	transaction({ changes = [], replaceSelection, selection }: EditorTransaction, origin?: string) {
		const { state } = this.cm;
		const edits = changes.map(({ text, from, to = from }) => ({
			from: this.posToOffset(from),
			to: this.posToOffset(to),
			insert: text,
		}));
		const replacing =
			replaceSelection === undefined ? {} : state.replaceSelection(replaceSelection);
		this.cm.dispatch(replacing, { changes: edits, userEvent: origin, scrollIntoView: true });
		if (selection) this.setSelection(selection.from, selection.to);
	}

	undo() {
		const step = this.#undoSteps.pop();
		if (step) this.cm.dispatch({ ...step, userEvent: "undo", filter: false });
	}

	#record(transaction: Transaction) {
		if (!transaction.docChanged) return;
		if (transaction.scrollIntoView) this.scrollsToCursor++;
		const { doc, selection } = transaction.startState;
		if (!transaction.isUserEvent("undo")) {
			this.#undoSteps.push({ changes: transaction.changes.invert(doc), selection });
		}
		this.onChange(transaction);
	}
}
