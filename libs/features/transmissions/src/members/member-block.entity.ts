import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Family members from an accepted 834 or table. An enrollee's lie in one block. */
@Entity('member_block')
export class MemberBlockRow {
  @PrimaryColumn('integer')
  transmissionId!: number;

  @PrimaryColumn('integer')
  number!: number;

  @Column('bytea')
  sealedMembers!: Buffer;
}
