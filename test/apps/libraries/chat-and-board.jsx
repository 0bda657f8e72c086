import { DragDropContext, Draggable, Droppable } from '@hello-pangea/dnd';
import PerfectScrollbar from 'perfect-scrollbar';
import 'perfect-scrollbar/css/perfect-scrollbar.css';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { PRIORITIES, root, say } from './say.js';

function scrollToEnd(box) {
  if (!box) return;
  const scrollbar = new PerfectScrollbar(box);
  box.scrollTop = box.scrollHeight;
  scrollbar.update();
}

const Chat = () => (
  <div ref={scrollToEnd} style={{ position: 'relative', height: 150 }}>
    {Array.from({ length: 40 }, (_, index) => (
      <p key={index} className="note" onClick={() => say(`Read ${index + 1}`)}>
        {`Note ${index + 1}`}
      </p>
    ))}
  </div>
);

const Card = ({ name, index }) => (
  <Draggable draggableId={name} index={index}>
    {({ innerRef, draggableProps, dragHandleProps }) => (
      <div ref={innerRef} {...draggableProps} {...dragHandleProps}>
        <div style={{ padding: 12 }}>{name}</div>
      </div>
    )}
  </Draggable>
);

const Column = ({ title, cards }) => (
  <Droppable droppableId={title}>
    {({ innerRef, droppableProps, placeholder }) => (
      <div ref={innerRef} {...droppableProps} style={{ width: 250, height: 250, background: 'silver' }}>
        <h2>{title}</h2>
        {cards.map((name, index) => (
          <Card key={name} name={name} index={index} />
        ))}
        {placeholder}
      </div>
    )}
  </Droppable>
);

function Board() {
  const [places, setPlaces] = useState({});
  const drop = ({ draggableId, destination }) =>
    destination && setPlaces({ ...places, [draggableId]: destination.droppableId });
  return (
    <DragDropContext onDragEnd={drop}>
      <div style={{ display: 'flex', gap: 16 }}>
        {['To do', 'Done'].map((title) => (
          <Column
            key={title}
            title={title}
            cards={PRIORITIES.filter((name) => (places[name] ?? 'To do') === title)}
          />
        ))}
      </div>
    </DragDropContext>
  );
}

createRoot(root).render(
  <>
    <Chat />
    <Board />
  </>,
);
