import { basename } from 'node:path';
import type { Side } from '@cler/fehb';
import type { DemoService } from './demo-service';

export interface ProcessedFile {
  id: number;
  name: string;
  status: string;
  records: number;
  causes: { code: number; message: string }[];
}

export async function send(
  service: DemoService,
  { side, submitter, path }: { side: Side; submitter: string; path: string },
  bytes: Buffer,
): Promise<ProcessedFile> {
  const client = await service.as(side, submitter);
  const { id } = await client.post<ProcessedFile>(`/transmissions?name=${basename(path)}`, bytes);
  return client.poll<ProcessedFile>(
    `/transmissions/${id}`,
    ({ status }) => status !== 'received' && status !== 'processing',
  );
}
