import { textOf } from "../../screen";
import type { App } from "../app";

const DEFAULT_DURATION = 5000;

/** A notice is made without an app, so each app needs a class of its own. */
export const noticeClassFor = (app: App) =>
	class Notice {
		containerEl = createDiv({ cls: "notice", attr: { role: "status" } });
		messageEl = this.containerEl.createDiv("notice-message");
		noticeEl = this.messageEl;
		#timer?: number;
		#lastText?: string;

		constructor(message: string | DocumentFragment, duration = DEFAULT_DURATION) {
			const stack =
				app.containerEl.querySelector(".notice-container") ??
				app.containerEl.createDiv("notice-container");
			stack.append(this.containerEl);
			this.setMessage(message);
			this.containerEl.addEventListener("click", () => this.hide());
			app.notices.push({ text: () => this.#lastText ?? textOf(this.containerEl) });
			if (duration > 0) this.#timer = app.noticeTimers.setTimeout(() => this.hide(), duration);
		}

		setMessage(message: string | DocumentFragment) {
			this.messageEl.replaceChildren(message);
			return this;
		}

		hide() {
			app.noticeTimers.clear(this.#timer);
			this.#lastText ??= textOf(this.containerEl);
			this.containerEl.remove();
		}
	};
