import type { Sealed } from '@cler/encryption';
import type { IndexedPremium } from '@cler/record-index';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The head of the index of a pay-period file in force. */
@Entity('premium_index')
export class PremiumIndexRow {
  @PrimaryColumn('integer')
  transmissionId!: number;

  @Column('integer')
  blocks!: number;

  @Column('bytea')
  sealedPremiums!: Sealed<IndexedPremium[]>;
}

@Entity('premium_block')
export class PremiumBlock {
  @PrimaryColumn('integer')
  transmissionId!: number;

  @PrimaryColumn('integer')
  number!: number;

  @Column('bytea')
  sealedEntries!: Buffer;
}
