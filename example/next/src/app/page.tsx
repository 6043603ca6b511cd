import { connection } from 'next/server'
import { Banner } from './banner'

export default async function Page() {
  // A prerendered page would show the values of the build.
  await connection()
  return <Banner />
}
