import { useEffect, useRef, type ReactNode } from 'react';
import type { View } from '../../api/client';
import { countOf, formatBytes, formatCount, formatDay, formatMoney, formatQuarter } from '../../text/format';
import { PROCESSING_CODES } from '../../text/words';
import { Alert } from '../../ui/alert';
import { DescriptionList } from '../../ui/page';
import { Code, Org } from '../../ui/values';
import { FaultyLines } from './faulty-lines';
import { HowItWasRead } from './how-it-was-read';

type Validated = View<'Check'>;

export function isPending({ status }: Pick<Validated, 'status'>): boolean {
  return status === 'received' || status === 'processing';
}

export function CheckResult({ check, sample }: { check: Validated; sample: File | undefined }): ReactNode {
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), [check]);
  return (
    <>
      <div ref={top} tabIndex={-1}>
        {check.status === 'rejected' ? (
          <Rejection title="This file would be rejected. Nothing was sent." causes={check.causes} />
        ) : (
          <Acceptance title="This file would be accepted. Nothing was sent yet." file={check} />
        )}
      </div>
      <FileDetails file={check} />
      <HowItWasRead file={check} sample={sample} />
      {check.problems.length > 0 && (
        <>
          <h3>Errors and warnings</h3>
          <FaultyLines {...check} />
        </>
      )}
    </>
  );
}

export function Rejection({ title, causes }: Pick<Validated, 'causes'> & { title: string }): ReactNode {
  return (
    <Alert tone="error" title={title}>
      {causes.map(({ code, message }, index) => (
        <p key={index} className="cause">
          <Code code={code} /> {message}
        </p>
      ))}
    </Alert>
  );
}

export function Acceptance({ title, file }: { title: string; file: Validated }): ReactNode {
  const { records, leftOut, warning } = file;
  if (file.content === 'family') {
    return (
      <Alert tone="success" title={title}>
        It lists {countOf(records, 'family member')}. They are checked with each reconciliation of the quarter.
      </Alert>
    );
  }
  const work = file.content === 'pay-period' ? 'the payments and balances' : 'the reconciliation';
  return (
    <Alert tone={leftOut > 0 || warning ? 'warning' : 'success'} title={title}>
      {leftOut > 0
        ? `${file.content === 'pay-period' ? 'The payments and balances leave' : 'The reconciliation leaves'} out ${formatCount(leftOut)} of its ${countOf(records, 'record')}. Correct what is left out, and send it in an additional file or a replacement.`
        : `It holds ${countOf(records, 'record')}, and none is left out of ${work}.`}
      {warning && <p>{warning}</p>}
    </Alert>
  );
}

export function FileDetails({ file }: { file: Validated }): ReactNode {
  const counts =
    file.content === 'family'
      ? { 'Family members': formatCount(file.records) }
      : {
          Records: formatCount(file.records),
          'In error': formatCount(file.inError),
          'Left out': formatCount(file.leftOut),
          'With warnings': formatCount(file.warnings),
          'Family members': file.kind === 'x12-834' && formatCount(file.original?.familyMembers ?? 0),
        };
  return (
    <DescriptionList
      items={{
        Submitter: <Org id={file.submitterId} />,
        Quarter: formatQuarter(file.quarter),
        Kind: PROCESSING_CODES[file.processingCode ?? ''] ?? file.processingCode,
        [file.content === 'pay-period' ? 'Pay period ending' : 'As of']:
          file.content !== 'family' && formatDay(file.asOf ?? ''),
        ...counts,
        'Total amount': file.side === 'payroll' && formatMoney(file.totalAmount),
        Size: formatBytes(file.bytes),
        'Saved as': file.detected,
      }}
    />
  );
}
