// A plain box. Vue draws the nearest component again after each change, so this one confines it.
export default { template: "<div><slot></slot></div>" };
