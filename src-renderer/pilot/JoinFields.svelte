<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../controls/Button.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { call } from '../service/client.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { valueOf } from '../state/requests.ts';
  import { choicesOf, chooseDataFile } from './choices.ts';
  import type { PilotImport } from './pilot-import.svelte.ts';

  let { pilot }: { pilot: PilotImport } = $props();
  const { joined, profile, mapping } = $derived(pilot);
  const pairs = $derived(pilot.current ? pilot.summary?.join : undefined);
  const asked = $derived([pilot.job.error, ...(pilot.summary?.warnings ?? [])].join().includes('--unlisted'));

  async function choose() {
    const file = await chooseDataFile('Join a second file');
    if (file) pilot.join({ name: file.name, ...(await valueOf(call('pilot.open', file))) });
  }
</script>

{#if joined}
  <div class="row">
    <span class="spacer truncate" title={joined.name}>Joined to <strong>{joined.name}</strong></span>
    <Button variant="quiet" icon={X} label="Remove {joined.name}" onclick={() => pilot.join(null)} />
  </div>
  {#if pairs}
    <p class="muted small">
      By {pairs.by}. Patients without a partner: {pairs.onlyInFirst + pairs.onlyInSecond || 'none'}.
    </p>
  {/if}
  {#if asked || mapping?.unlisted}
    <SelectField
      label="A patient without a row"
      value={mapping?.unlisted ?? ''}
      choices={[
        { value: '', label: 'Choose…' },
        { value: 'no-event', label: 'Had no event' },
        { value: 'missing', label: 'Has an unknown outcome, and is left out' },
      ]}
      onchange={(unlisted) => pilot.map({ unlisted: unlisted || undefined })}
    />
  {/if}
  {#if profile?.joinedSheets && profile.joinedSheets.sheets.length > 1}
    <SelectField
      label="Sheet of the joined file"
      value={pilot.reading.joinSheet ?? profile.joinedSheets.sheet!}
      choices={choicesOf(profile.joinedSheets.sheets)}
      onchange={(joinSheet) => pilot.read({ joinSheet })}
    />
  {/if}
{:else if mapping}
  <div class="row">
    <Button onclick={() => attempt(choose)}>Join a second file…</Button>
    <span class="muted small">Such as ADSL, for its subgroups.</span>
  </div>
{/if}
