import { describe, expect, test } from 'vitest';
import { QUIZ, remarksOn, SETUPS, useEditor } from './editor-support.js';

const { openEditor } = useEditor();

describe.each(SETUPS)('%s', (_name, setup) => {
  async function withQuiz(changes = {}) {
    const editor = await openEditor(setup, { at: '' });
    await editor.api.create({ ...QUIZ, ...changes });
    await editor.go('/admin');
    const upcoming = async (name: string) => (await editor.api.read('/events/upcoming')).map((event) => event[name]);
    return { ...editor, upcoming };
  }

  test('an edit asks which dates it is for: all, this one, or this and following', async () => {
    const { role, field, fill, press, follow, upcoming } = await withQuiz();
    await follow('Quiz', 1);
    await fill({ Price: '£1' });
    await press('Save');
    expect(await remarksOn(role('group', /Which dates/))).toBe('Choose which dates to change');
    await field('All dates').check();
    await press('Save');
    expect(await upcoming('price')).toEqual(['£1', '£1', '£1', '£1']);

    for (const [index, scope, price] of [
      [1, 'This one', '£2'],
      [2, 'This and following', '£3'],
    ]) {
      await follow('Quiz', index);
      await field(scope).check();
      await fill({ Price: price });
      await press('Save');
    }
    expect(await upcoming('price')).toEqual(['£1', '£2', '£3', '£3']);
  });

  test('deleting asks which dates it is for', async () => {
    const { field, press, follow, upcoming } = await withQuiz({ recurrence: 'FREQ=WEEKLY;COUNT=5' });
    async function remove(index: number, scope: string): Promise<string[]> {
      await follow('Quiz', index);
      await follow('Delete');
      await field(scope).check();
      await press('Yes, delete');
      return upcoming('date');
    }
    expect(await remove(1, 'This one')).toEqual(['2027-02-02', '2027-02-16', '2027-02-23', '2027-03-02']);
    expect(await remove(2, 'This and following')).toEqual(['2027-02-02', '2027-02-16']);
    expect(await remove(1, 'All dates')).toEqual([]);
  });

  test('a change that would drop an edited date warns first', async () => {
    const { api, page, fill, press, follow, upcoming } = await withQuiz();
    await api.send('PATCH', '/events/1/occurrences/2027-02-23', { title: 'The final' });
    await follow('Quiz');
    await follow('edit the whole series');
    await fill({ 'Or how many times': '2' });
    await press('Save');
    expect(await page.getByRole('alert').innerText()).toMatch(/drops dates that were edited.*The final/s);
    expect(await upcoming('title')).toContain('The final');
    await press('Save');
    expect(await upcoming('title')).toEqual(['Quiz', 'Quiz']);
  });
});
