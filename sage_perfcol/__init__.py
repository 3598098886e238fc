"""Perfect graphs in SageMath: certified colourings, recognition and skew partitions."""
