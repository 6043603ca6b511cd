import { z } from 'zod'
import { bool, cleanEnv, json, num, schema } from 'envkeel'
const toNum = (text: unknown) => (typeof text === 'string' ? num()._parse(text) : text);
const toBool = (text: unknown) => (typeof text === 'string' ? bool()._parse(text) : text);
const orNull = (value: unknown) => value ?? null;
const toJson = (text: unknown) => (typeof text === 'string' ? json()._parse(text) : text);
const orDefault = (defaults: { [mode: string]: unknown }) => (value: unknown) => value ?? defaults[`${process.env.NODE_ENV}` in defaults ? `${process.env.NODE_ENV}` : '_'];

export const env = cleanEnv(process.env, {
  PORT: schema(z.preprocess(toNum, z.number().int().min(0).max(65535).default(80))),
  ON: schema(z.preprocess(toBool, z.optional(z.boolean()))),
  NIL: schema(z.preprocess(orNull, z.string().nullable()), { emptyAsUnset: false }),
  LIST: schema(z.preprocess(toJson, z.array(z.number()).optional())),
  MODE: schema(z.preprocess(orDefault({ _: 'a', test: 'b' }), z.enum(['a', 'b'])), { desc: 'Which', emptyAsUnset: false }),
})
