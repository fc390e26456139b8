import { apiAddress, Refused, standingHeaders, type Query } from './client';
import type { paths } from './generated';

interface Upload {
  method?: 'POST' | 'PUT';
  query?: Query;
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Sends a file as the body. `fetch` cannot report an upload's progress. */
export function upload<Answer>(
  route: keyof paths | `/rates/${string}`,
  file: File,
  { method = 'POST', query, onProgress }: Upload = {},
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, apiAddress(route, { ...query, name: file.name }));
    request.responseType = 'json';
    request.setRequestHeader('Content-Type', 'application/octet-stream');
    standingHeaders.forEach((value, name) => request.setRequestHeader(name, value));
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(total ? loaded / total : 1);
    request.onload = () =>
      request.status < 300
        ? resolve(request.response as Answer)
        : reject(new Refused(request.status, request.response));
    request.onerror = () =>
      reject(
        new Refused(0, { detail: 'The file did not arrive. If it has changed since you chose it, choose it again.' }),
      );
    request.send(file);
  });
}
