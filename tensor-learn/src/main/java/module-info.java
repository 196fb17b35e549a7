/** Automatic differentiation, neural networks, optimisers and reinforcement learning. */
module org.gatun.learn {
    requires transitive org.gatun.tensor;
    requires org.gatun.io;
    requires org.gatun.linalg;
    requires static org.jspecify;

    exports org.gatun.learn.autograd;
    exports org.gatun.learn.nn;
    exports org.gatun.learn.optim;
    exports org.gatun.learn.rl;
    exports org.gatun.learn.train;
}
