'use client'
import { useServerInsertedHTML } from 'next/navigation'
import { useRef } from 'react'

/** Loads the values ahead of the page's code. A plain tag would be lacking from an error page. */
export function PublicEnv() {
  const isInserted = useRef(false)
  useServerInsertedHTML(() => {
    if (isInserted.current) return null
    isInserted.current = true
    return <script src="/public-env.js" />
  })
  return null
}
