import { useState, type ReactNode } from 'react';
import { formatBytes } from '../text/format';

interface Props {
  label: string;
  hint: string;
  file: File | undefined;
  onChoose: (file: File) => void;
}

/** The input lies unseen over the whole box, so the browser itself handles drops, clicks and keys. */
export function FileDrop({ label, hint, file, onChoose }: Props): ReactNode {
  const [isOver, setOver] = useState(false);
  return (
    <div className={isOver ? 'file-drop is-over' : 'file-drop'}>
      <input
        type="file"
        aria-label={file ? `${label}: ${file.name}` : label}
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ target }) => {
          const chosen = target.files?.[0];
          if (chosen) onChoose(chosen);
          // Otherwise, choosing the same file again after correcting it would do nothing.
          target.value = '';
        }}
      />
      <strong>{file ? file.name : 'Drag a file here, or choose one'}</strong>
      <span>{file ? `${formatBytes(file.size)}. Drag or choose another to replace it.` : hint}</span>
    </div>
  );
}
