import type { ReactNode } from 'react';
import { useAction } from '../../api/actions';
import { apiAddress, Refused, type View } from '../../api/client';
import { upload } from '../../api/upload';
import { GROUP_FILTERS, RecordFilters, useFilter } from '../../features/worklist/filters';
import { WorklistPage } from '../../features/worklist/worklist-page';
import { useAppData } from '../../frame/app-data';
import { FileDrop } from '../../inputs/file-drop';
import { countOf } from '../../text/format';
import { Alert, ProblemList } from '../../ui/alert';
import { Button, Download } from '../../ui/button';
import { Filters } from '../../ui/filters';
import { Card } from '../../ui/page';
import { Progress } from '../../ui/values';
import { SheetResults } from './sheet-results';

type Result = View<'AnswerSheetResult'>;

export default function AnswerSheet(): ReactNode {
  const { actsAs } = useAppData();
  const filter = useFilter(GROUP_FILTERS);
  const sheetAs = (format: string): string => apiAddress('/reports/answer-sheet', { ...filter, format });
  return (
    <WorklistPage>
      <Card title="1. Download what waits for your office">
        <Filters clears={GROUP_FILTERS}>
          <RecordFilters />
        </Filters>
        <p>
          Fill in a reason and an action, and a note if you like, on each row that you answer. The workbook&apos;s
          second sheet lists the codes. Action 610 needs a form that you have released on the discrepancy&apos;s page.
        </p>
        <div className="buttons">
          <Download href={sheetAs('xlsx')}>Download for Excel</Download>
          <Download href={sheetAs('csv')}>Download as CSV</Download>
        </div>
      </Card>
      {actsAs('payroll') && <SendSheet />}
    </WorklistPage>
  );
}

function SendSheet(): ReactNode {
  const preview = useAction({
    run: (file: File) => upload<Result>('/answer-sheets', file, { query: { preview: 'true' } }),
    refreshes: false,
  });
  const save = useAction({
    run: ({ endings }: Result) => upload<Result>('/answer-sheets', preview.variables, { query: { endings } }),
    refreshes: false,
  });
  const [result, error] = [save.data ?? preview.data, save.error ?? preview.error];
  const isBusy = preview.isPending || save.isPending;
  const choose = (file: File): void => {
    save.reset();
    preview.mutate(file);
  };
  return (
    <Card title="2. Send it back">
      <FileDrop
        label="Filled-in sheet"
        hint="CSV or Excel. You see what will happen before anything is saved."
        file={preview.variables}
        onChoose={choose}
      />
      {isBusy && <Progress label={save.isPending ? 'Saving the answers' : 'Checking each row'} />}
      {error && (
        <Alert tone="error" title={error.message}>
          {error instanceof Refused && <ProblemList problems={error.problems} />}
        </Alert>
      )}
      {result && (
        <SheetResults key={String(save.isSuccess)} result={result} isSaved={save.isSuccess}>
          {!save.isSuccess && result.done > 0 && (
            <Button look="primary" aria-disabled={isBusy} onClick={() => !isBusy && save.mutate(result)}>
              Save {countOf(result.done, 'answer')}
            </Button>
          )}
        </SheetResults>
      )}
    </Card>
  );
}
