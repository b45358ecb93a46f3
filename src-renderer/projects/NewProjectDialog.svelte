<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import Examples from '../start/Examples.svelte';
  import WayCards from '../start/WayCards.svelte';
  import { DESIGN_A_TRIAL } from '../start/ways-in.ts';
  import { app } from '../state/app.svelte.ts';

  const WAYS = [
    { ...DESIGN_A_TRIAL, icon: undefined },
    {
      label: 'Blank study',
      help: 'A small study to fill in, with a fixed design as its reference.',
      run: () => app.createProject(),
    },
    {
      label: 'From pilot data',
      help: 'Take subgroups, control values and effects from an earlier trial’s patient-level file.',
      async run() {
        await app.closeProject();
        app.importingPilot = !app.project;
      },
    },
  ];

  let { onclose }: { onclose(): void } = $props();
</script>

<Dialog wide title="New project" {onclose}>
  <WayCards ways={WAYS} onchosen={onclose} />
  <h3>Examples</h3>
  <Examples onchosen={onclose} />
</Dialog>
