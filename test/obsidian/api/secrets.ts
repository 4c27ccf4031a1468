import type { App } from "./app";
import { ButtonComponent } from "./controls/buttons";
import { ValueComponent } from "./controls/fields";
import { ConfirmationModal } from "./controls/modal";
import { Events } from "./events";
import { Setting } from "./settings/setting";

const VALID_ID = /^[a-z0-9-]{1,64}$/;
const ID_RULE = "A secret's ID takes only lowercase letters, digits and dashes, up to 64.";

export class SecretStorage extends Events {
	constructor(private app: App) {
		super();
	}

	setSecret(id: string, secret: string) {
		if (!VALID_ID.test(id)) throw new Error(ID_RULE);
		if (this.app.running) this.app.device.secrets.set(id, secret);
	}

	getSecret(id: string) {
		return this.app.device.secrets.get(id) ?? null;
	}

	listSecrets() {
		return [...this.app.device.secrets.keys()];
	}
}

/** Holds the id of a secret. Its button opens a dialog that picks one or stores a new one. */
export class SecretComponent extends ValueComponent<string | null> {
	#id: string | null = null;
	#idEl: HTMLElement;
	#button: ButtonComponent;

	constructor(
		private app: App,
		containerEl: HTMLElement,
	) {
		super();
		this.#idEl = containerEl.createSpan("setting-item-value");
		this.#button = new ButtonComponent(containerEl).setButtonText("Link…");
		this.#button.onClick(() => this.#choose());
	}

	getValue = () => this.#id;

	setValue(id: string | null) {
		this.#id = id;
		this.#idEl.setText(id && this.app.secretStorage.getSecret(id) !== null ? id : "");
		return this;
	}

	override setDisabled(disabled: boolean) {
		this.#button.setDisabled(disabled);
		return super.setDisabled(disabled);
	}

	#choose() {
		let id = this.#id ?? "";
		let secret = "";
		const dialog = new ConfirmationModal(this.app).setTitle("Select secret");
		const idRow = new Setting(dialog.contentEl).setName("ID");
		idRow.addText((text) => text.setValue(id).onChange((value) => (id = value)));
		new Setting(dialog.contentEl).setName("Secret").addText((text) => {
			text.inputEl.type = "password";
			text.onChange((value) => (secret = value));
		});
		const save = () => {
			if (id && !VALID_ID.test(id)) {
				idRow.setErrorMessage(ID_RULE);
				return true;
			}
			if (id && secret) this.app.secretStorage.setSecret(id, secret);
			this.setValue(id || null).onChanged();
			return false;
		};
		dialog.addButton((button) => button.setButtonText("Save").setCta().onClick(save));
		dialog.addCancelButton().open();
	}
}
