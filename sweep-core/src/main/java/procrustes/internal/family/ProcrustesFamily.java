package procrustes.internal.family;

import procrustes.internal.wopp.Shape;

/** A family whose objective is ½‖AXC − B‖². */
public interface ProcrustesFamily extends Family {
  Shape shape();

  @Override
  ProcrustesInstance generate(long seed);

  /** A rough count of the iterations that a gradient method needs. */
  default double typicalIterations() {
    return 1000;
  }

  @Override
  default Size size() {
    return new Size(shape().m(), shape().n());
  }

  @Override
  default Footprint footprint() {
    Shape shape = shape();
    double setup = shape.allowsFrame() ? shape.frameSetupFlops() : Double.POSITIVE_INFINITY;
    return new Footprint(shape.factoredFlops(), setup, typicalIterations(), shape.bytes());
  }

  @Override
  default void requireAddressable() {
    shape().requireAddressable();
  }
}
