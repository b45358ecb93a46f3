import type { Component } from 'svelte';

export type Icon = Component<{ size?: number }>;

export interface FieldProps {
  label: string;
  help?: string;
  error?: string;
  /** By which a problem or a warning finds the field. */
  anchor?: string;
}

/** What ties a control to its label, help and error. */
export interface ControlAttributes {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export interface MenuItem {
  label: string;
  help?: string;
  shortcut?: string;
  /** Items are listed under this heading, which is drawn where it changes. */
  group?: string;
  disabled?: boolean;
  run(): unknown;
}

export type Severity = 'info' | 'success' | 'warning' | 'error';
