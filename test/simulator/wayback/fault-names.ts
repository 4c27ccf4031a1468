import { COMMON_FAULTS } from "../archives/common-faults";
import { namesOf } from "../archives/faults";
import { html } from "../network/exchange";
import { ANONYMOUS_FAULTS } from "./anonymous-save";
import { AVAILABILITY_FAULTS } from "./availability";
import { CDX_REFUSALS, CDX_ROW_FAULTS } from "./cdx";
import { JOB_FAULTS } from "./jobs";
import { REPLAY_FAULTS } from "./replay";
import { SUBMIT_FAULTS } from "./save-queue";
import { STATUS_FAULTS, SYSTEM_FAULTS } from "./status";
import { AUTHORIZATION_FAULTS, REPEAT_FAULTS } from "./submit";

const offlinePage = (status: number) => () =>
	html(status, "Internet Archive: Temporarily Offline", "<h1>Temporarily Offline</h1>");

export const OUTAGE_FAULTS = {
	"temporarily-offline": offlinePage(200),
	"temporarily-offline-503": offlinePage(503),
};

/** The names of the faults, by where they strike. */
export const waybackFaultGroups = {
	anyRoute: namesOf({ ...COMMON_FAULTS, ...OUTAGE_FAULTS }),
	submit: namesOf({ ...SUBMIT_FAULTS, ...REPEAT_FAULTS, ...AUTHORIZATION_FAULTS }),
	job: namesOf(JOB_FAULTS),
	status: namesOf(STATUS_FAULTS),
	system: namesOf(SYSTEM_FAULTS),
	anonymous: namesOf(ANONYMOUS_FAULTS),
	availability: namesOf(AVAILABILITY_FAULTS),
	cdx: namesOf({ ...CDX_REFUSALS, ...CDX_ROW_FAULTS }),
	replay: namesOf(REPLAY_FAULTS),
};

export const waybackFaults = Object.values(waybackFaultGroups).flat();

export type WaybackFault = (typeof waybackFaults)[number];
