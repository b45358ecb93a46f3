<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Menu from '../controls/Menu.svelte';
  import { call } from '../service/client.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { offerFile, valueOf } from '../state/requests.ts';

  const TABLES = [
    { table: 'results', help: 'Every design, scenario and measure, at full precision.' },
    { table: 'subgroups', help: 'The measures of each subgroup.' },
    { table: 'hypotheses', help: 'How often each hypothesis is rejected, and its population claimed.' },
    { table: 'distributions', help: 'Percentiles, reasons for stopping, claimed sets, discoveries and removals.' },
  ] as const;

  let { runId }: { runId: string } = $props();
  const items = TABLES.map(({ table, help }) => ({
    label: `${table}.csv`,
    help,
    run: () => attempt(async () => offerFile(await valueOf(call('report.table', { runId, table })))),
  }));
</script>

<Menu label="Export CSV" icon={Download} {items} />
