import { api, apiAddress, Refused, defaultHeaders, type Query } from './client';
import type { paths } from './generated';

interface Upload {
  method?: 'POST' | 'PUT';
  query?: Query;
  /** Sends it as a multipart form, which keeps its name out of the address. */
  asForm?: boolean;
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Sends a file as the body. `fetch` cannot report an upload's progress. */
export function upload<Answer>(
  route:
    | keyof paths
    | `/rates/${string}`
    | `/submitters/${string}/format/samples`
    | `/${'discrepancies' | 'family-reviews'}/${string}/documents`,
  file: File | undefined,
  { method = 'POST', query, asForm, onProgress }: Upload = {},
): Promise<Answer> {
  if (!file) return Promise.reject(new Refused(400, { detail: 'Choose a file first.' }));
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    // A large file on a slow line can take longer than the idle limit.
    const stayingSignedIn = setInterval(() => void api.GET('/session').catch(() => undefined), 60_000);
    request.onloadend = () => clearInterval(stayingSignedIn);
    request.open(method, apiAddress(route, asForm ? query : { ...query, name: file.name }));
    request.responseType = 'json';
    if (!asForm) request.setRequestHeader('Content-Type', 'application/octet-stream');
    defaultHeaders.forEach((value, name) => request.setRequestHeader(name, value));
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(total ? loaded / total : 1);
    request.onload = () =>
      request.status < 300
        ? resolve(request.response as Answer)
        : reject(new Refused(request.status, request.response));
    request.onerror = () =>
      reject(
        new Refused(0, { detail: 'The file did not arrive. If it has changed since you chose it, choose it again.' }),
      );
    const form = new FormData();
    form.set('file', file);
    request.send(asForm ? form : file);
  });
}
