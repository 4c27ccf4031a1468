import type { FuzzyMatch, Instruction } from "obsidian";
import { prepareFuzzySearch } from "obsidian-test-mocks/obsidian";
import type { App } from "../app";
import { Modal } from "./modal";

type Trigger = MouseEvent | KeyboardEvent;

export abstract class SuggestModal<Item> extends Modal {
	limit = 100;
	emptyStateText = "No results found.";
	inputEl = createEl("input", { cls: "prompt-input", type: "text" });
	resultContainerEl = createDiv("prompt-results");
	#instructionsEl = createDiv("prompt-instructions");
	#items: Item[] = [];
	#selected = 0;

	constructor(app: App) {
		super(app);
		this.modalEl.className = "prompt";
		this.modalEl.replaceChildren(this.inputEl, this.resultContainerEl, this.#instructionsEl);
		this.inputEl.addEventListener("input", () => this.#search());
		this.scope.register([], "ArrowDown", () => (this.#select(this.#selected + 1), false));
		this.scope.register([], "ArrowUp", () => (this.#select(this.#selected - 1), false));
		this.scope.register([], "Enter", (event) => (this.selectActiveSuggestion(event), false));
	}

	abstract getSuggestions(query: string): Item[] | Promise<Item[]>;
	abstract renderSuggestion(item: Item, element: HTMLElement): void;
	abstract onChooseSuggestion(item: Item, event: Trigger): void;

	override onOpen() {
		return this.#search();
	}

	setPlaceholder(placeholder: string) {
		this.inputEl.placeholder = placeholder;
	}

	setInstructions(instructions: Instruction[]) {
		this.#instructionsEl.empty();
		for (const { command, purpose } of instructions) {
			this.#instructionsEl.createDiv({ cls: "prompt-instruction", text: `${command} ${purpose}` });
		}
	}

	onNoSuggestion() {
		this.resultContainerEl.createDiv({ cls: "suggestion-empty", text: this.emptyStateText });
	}

	/** As in the app, `onClose` runs before `onChooseSuggestion`. */
	selectSuggestion(item: Item, event: Trigger) {
		this.close();
		this.onChooseSuggestion(item, event);
	}

	selectActiveSuggestion(event: Trigger) {
		if (this.#items.length > 0) this.selectSuggestion(this.#items[this.#selected]!, event);
	}

	async #search() {
		const query = this.inputEl.value;
		const items = await this.getSuggestions(query);
		if (query !== this.inputEl.value) return;
		this.#items = items.slice(0, this.limit);
		this.resultContainerEl.empty();
		for (const item of this.#items) {
			const element = this.resultContainerEl.createDiv("suggestion-item");
			element.addEventListener("click", (event) => this.selectSuggestion(item, event));
			this.renderSuggestion(item, element);
		}
		if (items.length === 0) this.onNoSuggestion();
		this.#select(0);
	}

	#select(index: number) {
		const elements = this.resultContainerEl.findAll(".suggestion-item");
		this.#selected = (index + elements.length) % elements.length;
		elements.forEach((element, at) => element.toggleClass("is-selected", at === this.#selected));
		elements[this.#selected]?.scrollIntoView({ block: "nearest" });
	}
}

export abstract class FuzzySuggestModal<Item> extends SuggestModal<FuzzyMatch<Item>> {
	abstract getItems(): Item[];
	abstract getItemText(item: Item): string;
	abstract onChooseItem(item: Item, event: Trigger): void;

	getSuggestions(query: string) {
		const search = prepareFuzzySearch(query.replaceAll(" ", ""));
		const found = this.getItems().flatMap((item) => {
			const match = search(this.getItemText(item));
			return match ? [{ item, match }] : [];
		});
		// The mocks give a better match a lower score.
		return found.sort((first, second) => first.match.score - second.match.score);
	}

	renderSuggestion({ item }: FuzzyMatch<Item>, element: HTMLElement) {
		element.setText(this.getItemText(item));
	}

	onChooseSuggestion({ item }: FuzzyMatch<Item>, event: Trigger) {
		this.onChooseItem(item, event);
	}
}
