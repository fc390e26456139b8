import type { ReactNode } from 'react';
import { wordChoices } from '../../inputs/choices';
import { Filters, SelectFilter } from '../../ui/filters';
import { Page } from '../../ui/page';
import { TokenList } from '../../features/account/tokens';

export default function Tokens(): ReactNode {
  return (
    <Page title="API tokens" lead="Everyone's tokens. People create their own on their account page.">
      <Filters>
        <SelectFilter name="status" label="Status" choices={wordChoices('active', 'expired', 'revoked')} />
      </Filters>
      <TokenList owner="anyone" />
    </Page>
  );
}
