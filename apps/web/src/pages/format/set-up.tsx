import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useAction } from '../../api/actions';
import type { View } from '../../api/client';
import { upload } from '../../api/upload';
import { FileDrop } from '../../inputs/file-drop';
import { Alert } from '../../ui/alert';
import { useAddress } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { Card } from '../../ui/page';
import { Progress } from '../../ui/values';
import type { EditorProps, SavedFormat } from '../../features/transmissions/format-fields';
import { FixedWidthEditor } from './fixed-width-editor';
import { takeHandedFile } from '../../features/transmissions/handed-file';
import { HeadingsEditor } from './headings-editor';
import { useSample } from './queries';
import { X12Editor } from './x12-editor';

export function SetUp({ submitterId, saved }: { submitterId: string; saved: SavedFormat | null }): ReactNode {
  const transmission = Number(useAddress('transmission')[0].transmission) || undefined;
  const [sent, setSent] = useState(0);
  const { mutate, data, error, isPending, variables } = useAction({
    run: (file: File) =>
      upload<View<'StoredSample'>>(`/submitters/${submitterId}/format/samples`, file, { onProgress: setSent }),
    refreshes: false,
  });
  useEffect(() => {
    const file = takeHandedFile();
    if (file) mutate(file);
  }, [mutate]);
  const choice = variables ? data : transmission !== undefined && { transmission };
  return (
    <>
      <Card title="1. Choose a sample">
        {transmission && !variables && (
          <p>The file of transmission {transmission} is the sample, unless you choose another.</p>
        )}
        <FileDrop
          label="Sample file"
          hint="A file as your system makes it: an extract with fixed positions, an X12 834, a workbook or CSV."
          file={variables}
          onChoose={mutate}
        />
        {isPending && <Progress label="Uploading" share={sent < 1 ? sent : undefined} />}
        {error && <Alert tone="error">{error.message}</Alert>}
        <p className="hint">A sample is not reconciled. It is kept encrypted, and removed after a day or two.</p>
      </Card>
      {choice && <Editor key={JSON.stringify(choice)} {...{ submitterId, choice, saved }} />}
    </>
  );
}

const EDITORS = { 'fixed-width': FixedWidthEditor, 'x12-834': X12Editor, table: HeadingsEditor };

function Editor(props: Omit<EditorProps, 'sample'>): ReactNode {
  const query = useSample(props.submitterId, props.choice);
  const top = useRef<HTMLDivElement>(null);
  const { isPending } = query;
  // The next step lies below the window's edge, and a screen reader would not hear of it.
  useEffect(() => {
    if (isPending) return;
    top.current?.focus({ preventScroll: true });
    top.current?.scrollIntoView({ block: 'start' });
  }, [isPending]);
  return (
    <div ref={top} tabIndex={-1}>
      <Loaded query={query}>
        {(sample) => {
          const OfItsKind = EDITORS[sample.format];
          return <OfItsKind {...props} sample={sample} />;
        }}
      </Loaded>
    </div>
  );
}
