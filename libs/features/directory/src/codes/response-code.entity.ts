import { Column, Entity, PrimaryColumn } from 'typeorm';

export const CODE_KINDS = ['reason', 'action', 'response'] as const;
export type CodeKind = (typeof CODE_KINDS)[number];

/** A row of the tables from which offices (reasons, actions) and carriers (responses) answer. */
@Entity('response_code')
export class ResponseCode {
  @PrimaryColumn('smallint')
  code!: number;

  @Column('text')
  kind!: CodeKind;

  @Column('text')
  title!: string;

  /** A code that has been used is retired, never deleted. */
  @Column('boolean')
  active!: boolean;

  /** Whether the other side must act next: an action that asks the carrier, or a response that disputes. */
  @Column('boolean')
  handsOver!: boolean;

  @Column('text', { nullable: true })
  needs!: 'note' | 'form' | 'office' | null;
}
