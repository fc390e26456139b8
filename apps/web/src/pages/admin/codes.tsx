import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { CheckField, SelectField, TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { refuse, useForm } from '../../inputs/use-form';
import { capitalized } from '../../text/format';
import { DialogButton } from '../../ui/dialog';
import { Card, Page } from '../../ui/page';
import { ACTIONS, Table } from '../../ui/table';
import { Code, Tag } from '../../ui/values';

type ResponseCode = View<'ResponseCode'>;
type Kind = ResponseCode['kind'];

const KINDS = {
  reason: { title: "Offices' reasons", digit: '5', handsOver: '' },
  action: { title: "Offices' actions", digit: '6', handsOver: 'Asks the carrier to act' },
  response: { title: "Carriers' responses", digit: '7', handsOver: 'Disputes the action' },
};
const NEEDS = { note: 'A note', form: 'A released form', office: 'Another office' };

export default function CodeTables(): ReactNode {
  const { codes } = useAppData();
  return (
    <Page
      title="Code tables"
      lead="A retired code keeps its meaning in old answers, and cannot be chosen for new ones."
    >
      {(['reason', 'action', 'response'] as const).map((kind) => (
        <ResponseCodes key={kind} kind={kind} />
      ))}
      <div className="columns">
        {Object.entries({ 'Record errors and warnings': codes.record, 'File rejections': codes.file }).map(
          ([title, list]) => (
            <Card key={title} title={title}>
              {list.map(({ code }) => (
                <Code key={code} code={code} />
              ))}
            </Card>
          ),
        )}
      </div>
    </Page>
  );
}

function ResponseCodes({ kind }: { kind: Kind }): ReactNode {
  const { codes, actsAs } = useAppData();
  const { title, handsOver } = KINDS[kind];
  const add = (
    <DialogButton look="link" label={`Add ${kind === 'action' ? 'an' : 'a'} ${kind}`} title={`New ${kind}`}>
      <CodeForm kind={kind} />
    </DialogButton>
  );
  return (
    <Card title={title} actions={actsAs('admin') && add}>
      <Table
        caption={title}
        rows={codes.response.filter((code) => code.kind === kind)}
        empty="None."
        columns={[
          {
            title: 'Code',
            cell: ({ code, active }) => (
              <div className="buttons">
                <Code code={code} /> {!active && <Tag>Retired</Tag>}
              </div>
            ),
          },
          kind !== 'reason' && { title: 'Effect', cell: (code) => (code.handsOver ? handsOver : 'Resolves it') },
          { title: 'Needs', cell: ({ needs }) => needs && NEEDS[needs] },
          actsAs('admin') && {
            ...ACTIONS,
            cell: (known) => (
              <DialogButton look="link" label="Change" title={`Change ${known.code}`}>
                <CodeForm kind={kind} known={known} />
              </DialogButton>
            ),
          },
        ]}
      />
    </Card>
  );
}

function CodeForm({ kind, known }: { kind: Kind; known?: ResponseCode }): ReactNode {
  const { meaningOf } = useAppData();
  const { digit, handsOver } = KINDS[kind];
  const form = useForm(
    {
      title: '',
      active: true,
      handsOver: false,
      ...known,
      code: String(known?.code ?? ''),
      needs: known?.needs ?? ('' as const),
    },
    {
      run: ({ title, active, handsOver, needs, ...typed }) => {
        const code = Number(typed.code);
        if (!new RegExp(`^${digit}\\d\\d$`).test(typed.code))
          refuse('code', `Use a number from ${digit}00 to ${digit}99.`);
        if (!known && meaningOf(code)) refuse('code', `${code} is taken: ${meaningOf(code)}.`);
        const body = { title, active, handsOver, needs: needs || null };
        return answerOf(api.PUT('/codes/{code}', { params: { path: { code } }, body }));
      },
      notice: ({ code }) => `${capitalized(kind)} ${code} is saved.`,
    },
  );
  return (
    <Form form={form} submit="Save">
      {!known && <TextField name="code" label="Code" inputMode="numeric" hint={`From ${digit}00 to ${digit}99.`} />}
      <TextField name="title" label="Meaning" />
      <SelectField
        name="needs"
        label="Needs"
        blank="Nothing"
        choices={kind === 'action' ? NEEDS : { note: NEEDS.note }}
      />
      {handsOver && <CheckField name="handsOver" label={handsOver} />}
      <CheckField name="active" label="In use" />
    </Form>
  );
}
