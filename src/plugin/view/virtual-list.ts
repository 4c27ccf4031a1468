import { drawRow, type Row } from "./rows";

/** Until a row can be measured. */
const USUAL_ROW_HEIGHT = 68;
const USUAL_HEIGHT = 800;
const SPARE_ROWS = 6;

function controlsOf(row: HTMLElement): HTMLElement[] {
	return Array.from(row.querySelectorAll<HTMLElement>("button, input, [tabindex]"));
}

interface Items<T> {
	count: number;
	at(index: number): T | undefined;
}

/** A list that keeps only the rows in sight in the page, so that its length costs nothing. */
export class VirtualList<T = Row> {
	private readonly viewport: HTMLElement;
	private readonly sheet: HTMLElement;
	private readonly message: HTMLElement;
	private readonly drawn = new Map<number, { element: HTMLElement; look: string }>();
	private rows: Items<T> = { count: 0, at: () => undefined };

	constructor(
		parent: HTMLElement,
		private readonly drawItem = drawRow as (element: HTMLElement, item: T) => void,
	) {
		this.viewport = parent.createDiv("everlink-list");
		this.message = this.viewport.createDiv("everlink-empty");
		this.sheet = this.viewport.createDiv({ cls: "everlink-sheet", attr: { role: "list" } });
		this.viewport.addEventListener("scroll", () => this.draw());
	}

	show(rows: Items<T>, whenEmpty: string): void {
		this.rows = rows;
		this.message.setText(rows.count === 0 ? whenEmpty : "");
		this.sheet.setCssProps({ "--everlink-rows": String(rows.count) });
		this.draw();
	}

	scrollToTop(): void {
		this.viewport.scrollTop = 0;
	}

	private draw(): void {
		const { scrollTop, clientHeight } = this.viewport;
		const rowHeight =
			this.sheet.firstElementChild?.getBoundingClientRect().height || USUAL_ROW_HEIGHT;
		const first = Math.max(0, Math.floor(scrollTop / rowHeight) - SPARE_ROWS);
		const end = Math.min(
			this.rows.count,
			Math.ceil((scrollTop + (clientHeight || USUAL_HEIGHT)) / rowHeight) + SPARE_ROWS,
		);
		for (const [index, { element }] of this.drawn) {
			if (index >= first && index < end) continue;
			element.remove();
			this.drawn.delete(index);
		}
		// From the end, so that each row has its successor to go before and the Tab key keeps its order.
		let next: HTMLElement | null = null;
		for (let index = end - 1; index >= first; index--) next = this.drawAt(index, next) ?? next;
	}

	/** A row that looks the same is left in place, so that it keeps the focus. */
	private drawAt(index: number, next: HTMLElement | null): HTMLElement | undefined {
		const row = this.rows.at(index);
		if (!row) return undefined;
		const look = JSON.stringify(row);
		const old = this.drawn.get(index);
		if (old?.look === look) return old.element;
		const { activeElement } = this.sheet.ownerDocument;
		const focused = old ? controlsOf(old.element).findIndex((part) => part === activeElement) : -1;
		const element =
			old?.element ??
			this.sheet.insertBefore(createDiv({ cls: "everlink-row", attr: { role: "listitem" } }), next);
		element.empty();
		element.setCssProps({ "--everlink-row": String(index) });
		this.drawItem(element, row);
		const controls = focused < 0 ? [] : controlsOf(element);
		(controls[focused] ?? controls[0])?.focus({ preventScroll: true });
		this.drawn.set(index, { element, look });
		return element;
	}
}
