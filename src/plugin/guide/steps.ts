import { afterwardsStep } from "./afterwards-step";
import { keysStep } from "./keys-step";
import { linksStep } from "./links-step";
import { lookStep } from "./look-step";
import { protectStep } from "./protect-step";
import { reviewStep } from "./review-step";
import type { Step } from "./step";

/** The guide from start to end. A new step needs only its line here. */
export const STEPS: Step[] = [
	linksStep,
	reviewStep,
	keysStep,
	lookStep,
	protectStep,
	afterwardsStep,
];
