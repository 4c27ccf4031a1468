import type { Setting, SettingDefinitionGroup, SettingDefinitionRender } from "obsidian";
import { type ChainMember, providerIdOf, providersOf } from "../../profiles/chains";
import { ARCHIVE_TODAY_WARNING } from "../../providers/archive-today";
import type { Context } from "../context";
import { launch, tell } from "../notices";

type ProviderId = Exclude<ChainMember, "archiveToday:auto">;

const PURPOSES: Record<ProviderId, string> = {
	wayback: "Finds snapshots and captures pages. The largest archive, and free.",
	permacc: "Finds snapshots. With a key it captures pages, which counts against your plan.",
	arquivo: "Finds snapshots, mostly of Portuguese sites.",
	megalodon: "Finds snapshots, mostly of Japanese sites.",
	archiveIt: "Finds snapshots in the collection that you name below.",
	archiveToday: "Finds snapshots. Its safety is disputed.",
};

function addSwitch(row: Setting, name: string, isOn: boolean, set: (isOn: boolean) => void): void {
	row.addToggle((toggle) => toggle.setValue(isOn).setTooltip(name).onChange(set));
}

/** A switch for each provider. Those that are on come first, in the order of the profile's chain. */
export function providerRows(context: Context, redraw: () => void): SettingDefinitionGroup {
	const { settings, engine } = context;
	const { chain } = settings.profile;
	const used = [...new Set(chain.map(providerIdOf))] as ProviderId[];
	const unused = (Object.keys(PURPOSES) as ProviderId[]).filter((id) => !used.includes(id));
	const save = (members: ChainMember[]): void =>
		launch(async () => {
			try {
				if (members.length === 0) tell("One provider has to stay on. Turn on another first.");
				else await settings.saveProfile({ chain: [...new Set(members)] });
			} finally {
				// This puts a switch back when its change was refused.
				redraw();
			}
		});
	const move = (from: number, to: number): void => {
		const order = [...used];
		order.splice(to, 0, ...order.splice(from, 1));
		save(order.flatMap((id) => chain.filter((member) => providerIdOf(member) === id)));
	};

	const providerRow = (id: ProviderId): SettingDefinitionRender => {
		const name = engine.providers.nameOf(id);
		const place = used.indexOf(id);
		const moves = [
			{ icon: "arrow-up", label: `Try ${name} earlier`, to: place - 1 },
			{ icon: "arrow-down", label: `Try ${name} later`, to: place + 1 },
		].filter(({ to }) => place >= 0 && to >= 0 && to < used.length);
		return {
			name,
			desc: PURPOSES[id],
			render(row) {
				for (const { icon, label, to } of moves)
					row.addExtraButton((button) =>
						button
							.setIcon(icon)
							.setTooltip(label)
							.onClick(() => move(place, to)),
					);
				addSwitch(row, name, place >= 0, (isOn) =>
					save(isOn ? [...chain, id] : chain.filter((member) => providerIdOf(member) !== id)),
				);
			},
		};
	};
	const captureName = "Capture at archive.today";
	const captureRow: SettingDefinitionRender = {
		name: captureName,
		desc: "Also sends it the pages that it lacks. It often answers with a CAPTCHA.",
		render: (row) =>
			addSwitch(row, captureName, chain.includes("archiveToday:auto"), (isOn) => {
				const chosen = isOn ? "archiveToday:auto" : "archiveToday";
				save(chain.map((member) => (providerIdOf(member) === "archiveToday" ? chosen : member)));
			}),
	};
	const warningRow = {
		name: "Before you use archive.today",
		desc: ARCHIVE_TODAY_WARNING,
		// A chain for some URLs can bring it in too, while its switch is off.
		visible: () => providersOf(settings.profile).includes("archiveToday"),
	};
	return {
		type: "group",
		heading: "Tried from top to bottom",
		items: [...used, ...unused].flatMap((id) => {
			if (id !== "archiveToday") return [providerRow(id)];
			return [providerRow(id), warningRow, ...(used.includes(id) ? [captureRow] : [])];
		}),
	};
}
