/** What passes through Redis. It is plain data, and is checked by whoever takes it. */
import { promisify } from "node:util";
import { deserialize, serialize } from "node:v8";
import { deflate, inflate } from "node:zlib";
import * as z from "zod/mini";
import { AmerboundError, failure } from "../findings/error";
import { NOWHERE, type Finding } from "../findings/finding";
import { WORDING, type Figures } from "../findings/wording";
import { FORMULA_NAMES } from "../formulas/catalog";
import { digest } from "../pool/digest";
import { isCell, isCells } from "../pool/protocol";
import type { Range } from "../reader/cells/range";
import { VERSION } from "./keys";

/** Redis's own limit on a value. */
const MOST_BYTES = 512 * 2 ** 20;
const RUN_DIGITS = 32;

/** V8's format is what threads exchange, so it keeps typed arrays, maps, NaN and every bit of a number. */
export const encode = (data: unknown): Promise<Buffer> => promisify(deflate)(serialize(data), { level: 1 });

/** undefined for bytes that `encode` did not make. */
export const decode = (bytes: Buffer): Promise<unknown> =>
  promisify(inflate)(bytes, { maxOutputLength: MOST_BYTES })
    .then(deserialize)
    .catch(() => undefined);

export const isArgument = (argument: unknown) => isCell(argument) || isCells(argument);

const hex = (digits: number) => z.string().check(z.regex(new RegExp(`^[0-9a-f]{${digits}}$`)));
const place = z.int().check(z.minimum(0));
const argument = z.custom<Range>(isArgument);
const terms = z.strictObject({
  spot: argument,
  rate: argument,
  dividends: argument,
  options: z.record(z.string(), z.custom<string>(isCell)),
});
const finding = z.custom<Finding>((found) => Object.hasOwn(WORDING, String((found as Finding | null)?.code)));

/** A job in the queue. */
export const PART = z
  .strictObject({ run: hex(RUN_DIGITS), index: place, count: place })
  .check(z.refine(({ index, count }) => index < count));

/** A job with null for each sealed range. An attachment's name is only a label for cells that are in `args`. */
export const CALL = z
  .strictObject({
    job: z.strictObject({
      formula: z.enum(FORMULA_NAMES),
      args: z.array(argument),
      handles: z.optional(z.record(z.string(), terms)),
      attached: z.optional(z.array(z.strictObject({ name: z.string(), terms: z.optional(terms) }))),
    }),
    sealed: z.array(z.strictObject({ place, digest: hex(64) })),
  })
  .check(z.refine(({ job, sealed }) => sealed.every((each) => each.place < job.args.length)));

export const ANSWER = z.strictObject({ value: z.unknown(), warnings: z.array(finding) });

const FAILURE = z.object({ finding, kind: z.enum(["input", "solver", "timeout", "internal"]) });

export const runOf = async (call: unknown) => (await digest([VERSION, call])).slice(0, RUN_DIGITS);

export const damaged = (what: Figures<"damaged-in-redis">["what"]) =>
  failure("internal", "damaged-in-redis", NOWHERE, { what });

/** BullMQ keeps a failure as text. */
export const failureText = async ({ finding, kind }: AmerboundError) =>
  (await encode({ finding, kind })).toString("base64");

/** undefined for a failure that BullMQ itself declared. */
export async function readFailure(text: string): Promise<AmerboundError | undefined> {
  const { data } = FAILURE.safeParse(await decode(Buffer.from(text, "base64")));
  return data && new AmerboundError(data.finding, data.kind);
}
