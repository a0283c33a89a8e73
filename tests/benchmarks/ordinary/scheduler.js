// A scheduler in the style of the Richards benchmark: tasks of four kinds pass packets through queues.
"use strict";
class Packet {
  constructor(value) {
    this.value = value;
    this.next = null;
  }
}

class Task {
  constructor(successor) {
    this.successor = successor;
    this.head = null;
    this.tail = null;
    this.state = 1;
  }
  accept(packet) {
    packet.next = null;
    if (this.head === null) {
      this.head = packet;
    } else {
      this.tail.next = packet;
    }
    this.tail = packet;
  }
  take() { let packet;
    packet = this.head;
    this.head = packet.next;
    return packet;
  }
}

class Worker extends Task {
  run(packet) {
    this.state = (this.state * 31 + packet.value) % 1021;
    packet.value = this.state;
    return this.successor;
  }
}

class Router extends Task {
  run(packet) {
    this.state += 1;
    return (packet.value & 1) + this.successor;
  }
}

class Device extends Task {
  run(packet) {
    packet.value = packet.value ^ 85;
    return this.successor;
  }
}

class Idler extends Task {
  run(packet) {
    this.state = (this.state >> 1) ^ ((this.state & 1) * 53256);
    packet.value += this.state & 7;
    return this.successor;
  }
}

function schedule(tasks, steps) { let check, step, at, task, packet;
  check = 0;
  for (step = 0; step < steps; step += 1) {
    at = 0;
    while (tasks[at].head === null) {
      at += 1;
    }
    task = tasks[at];
    packet = task.take();
    tasks[task.run(packet)].accept(packet);
    check = (check + packet.value + at) % 65521;
  }
  return check;
}

function bench() { let tasks, i;
  tasks = [new Device(3), new Device(4), new Router(0), new Worker(2), new Idler(3)];
  for (i = 0; i < 6; i += 1) {
    tasks[i % 5].accept(new Packet(i));
  }
  return schedule(tasks, 30000);
}
