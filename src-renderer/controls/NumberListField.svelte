<script lang="ts">
  import ParsedField from './ParsedField.svelte';
  import { listTypingError, readTypedList, writeTypedList, type TypedList } from './typed-number.ts';
  import type { FieldProps } from './types.ts';

  interface Props extends FieldProps {
    value: TypedList | null;
    onchange(value: TypedList | null): void;
    /** What an empty box means. Where it is given, an empty box yields null. */
    empty?: string;
    separator?: string;
    inline?: boolean;
  }

  let { value, empty, separator, error, ...rest }: Props = $props();
  const read = (text: string) => (empty !== undefined && text.trim() === '' ? null : readTypedList(text));
  const write = (list: TypedList | null) => writeTypedList(list, separator);
</script>

<ParsedField {...rest} {value} {read} {write} placeholder={empty} error={listTypingError(value) ?? error} />
