<!-- The populations in which a claim is of interest: a row for each, with a tick for each of its subgroups. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { FIELDS, LIMITS } from '../../../src-core/index.ts';
  import { total } from '../../../src-core/numerics/total.ts';
  import { formatPercent } from '../../../src-core/text/format.ts';
  import Button from '../../controls/Button.svelte';
  import Section from '../../controls/Section.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Draft } from '../../state/draft.ts';
  import { references } from '../conversion.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { complaintOf, describePath } from '../paths.ts';
  import CrossDialog from './CrossDialog.svelte';
  import * as edits from './population-edits.ts';

  const ORDERS = [
    { value: 'none', label: 'None' },
    { value: 'best-first', label: 'Best first' },
    { value: 'best-last', label: 'Best last' },
  ] as const;

  let { editor }: { editor: Editor } = $props();
  const { subgroups, populations, ordered } = $derived(editor.draft);
  const names = $derived(references(subgroups));
  const rows = $derived(edits.populationRows(editor.draft));
  const [problem] = $derived(editor.problemsIn(['populations']));
  let crossing = $state(false);

  const convert = (label: string, change: (draft: Draft) => void) =>
    editor.convert(label, change, ['populations', 'ordered']);
  const isInvalid = (place: number, key: string) => editor.problemsIn(['populations', place, key]).length > 0;

  function shareOf(members: string[]): string {
    const share = total(subgroups.map(({ prevalence }, at) => (members.includes(names[at]!) ? Number(prevalence) : 0)));
    return Number.isFinite(share) ? formatPercent(Number(share.toPrecision(3))) : '';
  }

  function rename(place: number, name: string) {
    editor.edit(
      'Rename a population',
      (draft) => edits.changePopulation(draft, place, { name }),
      `population ${place}`,
    );
  }

  function include(place: number, changed: string, included: boolean) {
    const members = names.filter((name) => (name === changed ? included : rows[place]!.subgroups.includes(name)));
    convert('Change a population', (draft) => edits.changePopulation(draft, place, { subgroups: members }));
  }
</script>

<Section title={FIELDS.populations.label} help={FIELDS.populations.help}>
  <div class="row">
    <Button
      icon={Plus}
      disabled={subgroups.length < 2 || rows.length > LIMITS.populations}
      onclick={() => convert('Add a population', edits.addPopulation)}
    >
      Add population
    </Button>
    <Button onclick={() => (crossing = true)}>Cross two biomarkers</Button>
    <span class="spacer"></span>
    <SelectField
      inline
      {...FIELDS.ordered}
      anchor="ordered"
      choices={ORDERS}
      value={ordered ?? 'none'}
      onchange={(order) =>
        convert('Change the order of benefit', (draft) => edits.setOrder(draft, order === 'none' ? undefined : order))}
    />
  </div>
  {#if populations || ordered}
    <div class="frame" data-anchor="populations">
      <table aria-label="Populations">
        <thead>
          <tr>
            <th scope="col">Population</th>
            {#each names as name (name)}<th scope="col">{name}</th>{/each}
            <th scope="col">Share</th>
            <td></td>
          </tr>
        </thead>
        <tbody>
          {#each rows as { name, subgroups: members }, place (place)}
            {@const isFull = place === rows.length - 1}
            <tr data-anchor="populations.{place}">
              <td>
                <input
                  aria-label={isFull ? 'Name of the full population' : `Name of population ${place + 1}`}
                  aria-invalid={isInvalid(place, 'name')}
                  autocomplete="off"
                  value={name}
                  oninput={({ currentTarget: { value } }) => rename(place, value)}
                />
              </td>
              {#each names as subgroup (subgroup)}
                {@const completes = !members.includes(subgroup) && members.length === names.length - 1}
                <td>
                  <input
                    type="checkbox"
                    aria-label="{subgroup} in {name}"
                    aria-invalid={isInvalid(place, 'subgroups')}
                    title={completes ? 'With this one too, it would be the full population.' : undefined}
                    disabled={isFull || completes}
                    bind:checked={() => members.includes(subgroup), (included) => include(place, subgroup, included)}
                  />
                </td>
              {/each}
              <td class="muted">{shareOf(members)}</td>
              <td>
                {#if !isFull}
                  <Button
                    variant="quiet"
                    icon={ArrowUp}
                    label="Move up: {name}"
                    disabled={place === 0}
                    onclick={() => convert('Move a population', (draft) => edits.movePopulation(draft, place, -1))}
                  /><Button
                    variant="quiet"
                    icon={Trash}
                    label="Remove: {name}"
                    onclick={() => convert('Remove a population', (draft) => edits.removePopulation(draft, place))}
                  />
                {/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
  {#if problem}
    <p class="error">{describePath(editor.draft, problem.path)} {complaintOf(problem)}</p>
  {:else if ordered && populations}
    <p class="muted small">
      These are listed by hand.
      <button
        type="button"
        class="link"
        onclick={() => convert('Nest the populations', (draft) => edits.setOrder(draft, ordered, true))}
      >
        Let them follow from the order
      </button>
    </p>
  {:else if ordered}
    <p class="muted small">These follow from the order of the subgroups, until you edit one.</p>
  {/if}
</Section>
{#if crossing}<CrossDialog {editor} onclose={() => (crossing = false)} />{/if}

<style>
  .frame {
    overflow: auto;
    border: 1px solid var(--rule-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  table {
    width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }
  thead tr > * {
    padding: 4px 8px;
    background: var(--sunken);
    font-size: 12px;
    font-weight: 600;
  }
  tbody td {
    height: var(--control-height);
    padding: 0;
    border-top: 1px solid var(--rule);
    line-height: 1;
    text-align: center;
    white-space: nowrap;
  }
  tr > :first-child {
    position: sticky;
    left: 0;
    width: 34%;
    min-width: 13em;
    text-align: left;
  }
  tr > :last-child {
    width: 0;
  }
  td:first-child input {
    width: 100%;
    border-color: transparent;
    border-radius: 0;
    outline-offset: -2px;
  }
  td:first-child input[aria-invalid='true'] {
    border-color: var(--danger);
  }
</style>
