import type { PlannedNote } from "../../archiving/plan/plan";
import { previewNote } from "../../archiving/report/preview";
import {
	allPropertiesChoice,
	type Choice,
	folderChoices,
	propertyChoices,
	siteChoices,
} from "../../archiving/review/choices";
import { count, figure } from "../../common/wording";
import type { Context } from "../context";
import { drawPreview } from "../dialogs/preview";
import { jumpTo } from "../view/jump";
import { addButton } from "../view/rows";
import { VirtualList } from "../view/virtual-list";
import type { Proposal } from "./proposals";
import { drawReviewRow, type ReviewRow } from "./review-row";

const LISTS = {
	sites: { name: "Sites", hint: "Untick a site to leave it and its subdomains out of every run." },
	folders: { name: "Folders", hint: "Untick a folder to leave it out of every run." },
	properties: { name: "Properties", hint: "Tick a property to archive its links in every run." },
	private: { name: "Private", hint: "These are never sent. Choose one to open its note." },
	edits: { name: "Preview the edits", hint: "Choose a note to see its edits." },
};

type ListId = keyof typeof LISTS;

interface Listeners {
	onTick: () => void;
	onOpenNote?: () => void;
}

/** The searchable lists of a review, one at a time. */
export class ReviewLists {
	private readonly allProperties: HTMLElement;
	private readonly tabs = new Map<ListId, HTMLElement>();
	private readonly browser: HTMLElement;
	private readonly search: HTMLInputElement;
	private readonly hint: HTMLElement;
	private readonly list: VirtualList<ReviewRow>;
	private readonly edits: HTMLElement;
	private shown: ListId = "sites";
	private rows: Partial<Record<ListId, ReviewRow[]>> = {};

	constructor(
		private readonly context: Context,
		parent: HTMLElement,
		private readonly listeners: Listeners,
	) {
		this.allProperties = parent.createDiv();
		const tabs = parent.createDiv("everlink-review-tabs");
		for (const id of Object.keys(LISTS) as ListId[])
			this.tabs.set(id, addButton(tabs, LISTS[id].name, () => this.choose(id)).buttonEl);
		this.browser = parent.createDiv("everlink-review-browser");
		this.search = this.browser.createEl("input", {
			type: "search",
			attr: { placeholder: "Search", "aria-label": "Search the list" },
		});
		this.search.addEventListener("input", () => this.drawFromTop());
		this.hint = this.browser.createDiv("everlink-muted");
		this.list = new VirtualList(this.browser, drawReviewRow);
		this.edits = parent.createDiv();
	}

	/** The ticks are those of the profile as it is now, even while the plan for it is still being made. */
	show(proposal: Proposal): void {
		const { contents, plan } = proposal;
		const { profile } = this.context.settings;
		const ticks = (choices: Choice[]): ReviewRow[] => choices.map((choice) => this.tickRow(choice));
		this.rows = {
			sites: ticks(siteChoices(contents, profile)),
			folders: ticks(folderChoices(contents, profile)),
			properties: ticks(propertyChoices(contents, profile)),
			private: plan.notes.flatMap((note) => this.privateRows(note)),
			edits: plan.notes
				.filter(({ links }) => links.length > 0 && plan.spec.job !== "copy")
				.map((note) => ({
					name: note.target.note,
					detail: count(note.links.length, "link"),
					press: () => this.showEdits(proposal, note),
				})),
		};
		const hadFocus = this.allProperties.contains(this.allProperties.ownerDocument.activeElement);
		this.allProperties.empty();
		const all = allPropertiesChoice(contents, profile);
		if (all) drawReviewRow(this.allProperties, this.tickRow(all));
		if (hadFocus) this.allProperties.querySelector("input")?.focus();
		this.draw();
	}

	private tickRow({ toggle, ...choice }: Choice): ReviewRow {
		const { settings } = this.context;
		const press =
			toggle &&
			((): Promise<void> => {
				const saving = settings.saveProfile(toggle(settings.profile));
				this.listeners.onTick();
				return saving;
			});
		return { ...choice, press };
	}

	private privateRows({ target: { note }, skipped }: PlannedNote): ReviewRow[] {
		return skipped
			.filter(({ reason }) => reason === "private")
			.map(({ url, line, detail = "private" }) => ({
				name: url,
				detail: `${detail} · ${note}:${line}`,
				press: () => {
					this.listeners.onOpenNote?.();
					return jumpTo(this.context, note, url, line);
				},
			}));
	}

	private choose(id: ListId): void {
		this.shown = id;
		this.search.value = "";
		this.drawFromTop();
	}

	private drawFromTop(): void {
		this.draw();
		this.list.scrollToTop();
	}

	private draw(): void {
		for (const [id, tab] of this.tabs) {
			const size = this.rows[id]?.length ?? 0;
			tab.setText(id === "edits" ? LISTS[id].name : `${LISTS[id].name} ${figure(size)}`);
			tab.setAttribute("aria-pressed", String(id === this.shown));
			tab.toggleClass("everlink-hidden", size === 0 && id !== this.shown);
		}
		this.edits.empty();
		this.browser.removeClass("everlink-hidden");
		this.hint.setText(LISTS[this.shown].hint);
		const query = this.search.value.trim().toLowerCase();
		const rows = (this.rows[this.shown] ?? []).filter(({ name, detail }) =>
			(this.shown === "private" ? `${name} ${detail}` : name).toLowerCase().includes(query),
		);
		this.list.show(
			{ count: rows.length, at: (index) => rows[index] },
			query === "" ? "There are none." : "Nothing matches the search.",
		);
	}

	private async showEdits({ plan }: Proposal, note: PlannedNote): Promise<void> {
		const preview = await previewNote(this.context.engine, plan, note);
		this.edits.empty();
		this.browser.addClass("everlink-hidden");
		const back = addButton(this.edits, "Back to the notes", () => {
			this.draw();
			this.search.focus();
		});
		back.buttonEl.focus();
		drawPreview(this.edits, [preview]);
	}
}
