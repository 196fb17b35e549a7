module consumer {
    requires org.gatun.io;
    requires org.gatun.linalg;
}
