/// <reference types="node" />
// All that the window knows of the main process. Types only: they follow from the table of operations.
import type { z } from 'zod';
import type { operations } from './table.ts';

export type { FailureKind, Result } from '../failure.ts';
export type { Progress } from '../progress.ts';
export type * from '../store/records.ts';
export type * from './messages.ts';

type Operations = typeof operations;
export type OperationName = keyof Operations;
export type Input<Name extends OperationName> = z.input<Operations[Name]['input']>;
export type Output<Name extends OperationName> = Awaited<ReturnType<Operations[Name]['run']>>;
