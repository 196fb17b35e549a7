package consumer;

import org.gatun.tensor.Tensor;

/** Needs no jar but tensor-core. */
public final class CoreAlone {
    private CoreAlone() {}

    public static void main(String[] args) {
        System.out.println(Tensor.arange(101).sum().getLong());
    }
}
