let handed: File | undefined;

/** Takes the file that was just checked along to the format page. The browser's history would store it. */
export function handOver(file: File | undefined): void {
  handed = file;
}

export function takeHandedFile(): File | undefined {
  const file = handed;
  handed = undefined;
  return file;
}
