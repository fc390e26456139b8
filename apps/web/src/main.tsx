import '@uswds/uswds/css/uswds.min.css';
import './styles/base.css';
import './styles/frame.css';
import './styles/parts.css';
import './styles/inputs.css';
import './styles/tables.css';
import './styles/figures.css';
import './styles/pages.css';
import './styles/format.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { queryClient } from './api/queries';
import { routes } from './routes';
import { NoticeBoard } from './ui/notices';

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <NoticeBoard>
      <RouterProvider router={createBrowserRouter(routes)} />
    </NoticeBoard>
  </QueryClientProvider>,
);
