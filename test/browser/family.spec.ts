import { pdfOf } from '@test/documents';
import { familyTableOf } from '@test/family';
import { ALDER, NORTH } from '@test/files';
import { FILES, parent, RELATIVES, Story } from '../family/story';
import { Site } from './site';

const site = Site.forThisFile();

it("takes a carrier's members, and lets an office ask for proof, decide on a removal and reverse it", async () => {
  const story = await new Story(site.system).begin();
  const carrier = await site.signedIn('carrier', ALDER);
  await carrier.open('/transmissions');
  await carrier.choose('members.csv', familyTableOf(RELATIVES));
  await carrier.press('Preview the roster');
  await carrier.sees('It lists 18 family members');
  await carrier.press('Send');
  await carrier.sees('The file is accepted');
  await story.check(FILES);

  const clerk = await site.signedIn('payroll', NORTH);
  await clerk.open('/');
  await clerk.sees('Review 14 family members');
  await clerk.press('Open the reviews');
  await clerk.sees('The family members with Birch Health are not checked');
  await clerk.checkPage();
  await clerk.press(`${parent.lastName}, TWICE`);
  await clerk.sees('south@example.org');
  const step = async (label: string, values = {}) => {
    await clerk.press(label);
    await clerk.fill(values);
    await clerk.press(label);
  };
  await step('Request proof');
  await clerk.sees('Proof is due: Feb 8, 2027');
  expect((await clerk.download('Draft the letter')).subarray(0, 4).toString()).toBe('%PDF');
  await clerk.checkPage();

  await step("Record the enrollee's answer");
  await clerk.sees('waits to be judged');
  await step('Decide on removal', { 'Last day of coverage': '2026-12-01', Why: 'The other parent covers the child.' });
  await clerk.sees('A removal reaches back only for fraud');
  await clerk.fill({ 'Last day of coverage': '2026-12-31' });
  await clerk.press('Decide on removal');
  await clerk.sees("this member's coverage ends on Dec 31, 2026");
  await step('Record a request for reconsideration');
  await clerk.sees('The removal is held');
  await clerk.press('Attach a document');
  await clerk.choose('order.pdf', pdfOf('court order'));
  await clerk.press('Attach');
  await clerk.sees('Document attached');
  await step('Reverse the removal', { 'What shows that the member is eligible': 'A court order.' });
  await clerk.sees('The office has verified the member');

  const [{ transmissionId, line }] = (await story.north.ok('POST', '/enrollees/search', { ssn: parent.ssn })).items;
  await clerk.open(`/enrollees/${transmissionId}/${line}`);
  await clerk.sees('Verified', clerk.row('TWICE'));
});
