/** A book and its scenarios, once their dates are years. */
import type { Contract, ExerciseStyle } from "../contracts/contract";
import type { Finding } from "../findings/finding";
import type { Dynamics } from "../market/dynamics";
import type { Shock } from "./shocked-market";

export interface Position {
  /** The quantity times the multiplier, and negative when sold. For cash it is the amount. */
  readonly units: number;
  /** Absent for stock and cash. */
  readonly option?: Contract & { readonly style: ExerciseStyle };
  readonly isCash?: true;
}

/** What a position's own row says of its market. */
export interface Marks {
  /** Of one unit. */
  readonly price?: number;
  readonly volatility?: number;
  readonly spot?: number;
}

export interface Label {
  readonly name: string;
  readonly underlying?: string;
  /** Negative when sold. */
  readonly quantity?: number;
  readonly multiplier?: number;
  /** What its figures take for granted. */
  readonly notes?: readonly Finding[];
}

export interface HeldEntry extends Label {
  readonly position: Position;
  /** Set where its row gives the exercise style, which is otherwise the usual one. */
  readonly statesStyle?: boolean;
  /** Set where these, and not a market's quotes, value it. */
  readonly marks?: Marks;
}

/** A fault in a position stays with that position. */
export type BookEntry = HeldEntry | (Label & { readonly problem: Finding });

/** Without `dynamics`, the smile moves by the rule of today's values. */
export type Shifts = Omit<Shock, "dynamics"> & { readonly dynamics?: Dynamics };

export interface Scenario {
  readonly name: string;
  /** By underlying. Those under "" are for every other. */
  readonly shifts: ReadonlyMap<string, Shifts>;
}
