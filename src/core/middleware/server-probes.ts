/** What Node, NestJS, Fastify and test runners read from any object, to learn what it is. */
export const isServerProbe = (key: string): boolean =>
  /^(on|before)(Module|Application)|^(prototype|nodeName|tagName|href|inspect|hasAttribute|asymmetricMatch|[gs]etter)$/.test(
    key,
  )
